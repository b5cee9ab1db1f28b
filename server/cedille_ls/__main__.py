import sys

from cedille_ls.cli import main

sys.exit(main())
