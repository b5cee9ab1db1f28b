#!/usr/bin/env bash
# Creates a virtual environment with the given Python, or with a newer one on PATH when that is too old.
set -euo pipefail

folder="$2"
[ -x "$folder/bin/pip" ] && exit

for python in "$1" python3.15 python3.14 python3.13 python3.12 python3.11; do
  "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || continue
  # Debian packages this part of Python separately.
  "$python" -c 'import ensurepip' 2>/dev/null ||
    "$(dirname "$0")/apt-install.sh" "$("$python" -c 'import sys; print("python3.%d-venv" % sys.version_info.minor)')"
  exec "$python" -m venv "$folder"
done

echo "cedille-ls needs Python 3.11 or newer. Install it, or name it: make PYTHON=/path/to/python" >&2
exit 1
