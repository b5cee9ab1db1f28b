#!/usr/bin/env bash
# Makes the given folder an environment for the tests. Its name says of which Python: debian, oldest or newest.
set -euo pipefail

folder="$1"
scripts="$(dirname "$0")"

from_conda_forge() {
  if ! command -v micromamba >/dev/null; then
    echo "Install micromamba, which fetches other versions of Python, then try again." >&2
    exit 1
  fi
  micromamba create --yes --quiet --prefix "$PWD/$folder" --override-channels --channel conda-forge "$1" pip
}

install() { "$folder/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile "$@"; }

rm -rf "$folder"
case "$(basename "$folder")" in
  debian)
    [ -x /usr/bin/python3 ] || "$scripts/apt-install.sh" python3
    "$scripts/create-venv.sh" /usr/bin/python3 "$folder"
    # Its few tests need only pytest, its plugins and Hypothesis, which install quickly.
    install --editable . --requirement <(grep -oE '(pytest[a-z-]*|hypothesis)==[0-9.]*' pyproject.toml)
    ;;
  oldest)
    from_conda_forge python==3.11.0
    install --editable '.[dev]'
    ;;
  newest)
    from_conda_forge python
    install --editable '.[dev]'
    ;;
esac
