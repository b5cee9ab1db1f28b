"""Run the `cedille-ls` that the extension carries, with the libraries beside it."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent / "bundled"))
    from cedille_ls.cli import main

    sys.exit(main())
