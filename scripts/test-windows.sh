#!/usr/bin/env bash
# Runs pytest, with the given arguments, on conda-forge's Python for Windows under Wine.
# All checkouts share one copy of that Python, and of Wine's drive C.
set -euo pipefail
cd "$(dirname "$0")/.."

python_version=3.11
home="${XDG_CACHE_HOME:-$HOME/.cache}/cedille-ls/windows"
export WINEPREFIX="$home/wine" WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe="
# Wine reads the names of files in the locale's encoding.
export LC_ALL=C.UTF-8

refuse() {
  echo "$1" >&2
  exit 1
}

# What the server and pytest need. pip goes by this machine's markers, and so would leave out colorama.
requirements() {
  .venv/bin/python - <<'END'
import tomllib

with open("pyproject.toml", "rb") as file:
    project = tomllib.load(file)["project"]
testing = [each for each in project["optional-dependencies"]["dev"] if each.startswith(("pytest", "hypothesis"))]
print(*project["dependencies"], *testing, "colorama", sep="\n")
END
}

install_python() {
  command -v micromamba >/dev/null || refuse "Install micromamba, which fetches Python for Windows, then try again."
  echo "Installing Python $python_version for Windows in $home"
  rm -rf "$home"
  micromamba create --yes --quiet --platform win-64 --prefix "$home/python" \
    --override-channels --channel conda-forge "python=$python_version"
  .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-compile --only-binary :all: \
    --platform win_amd64 --python-version "$python_version" --target "$home/python/Lib/site-packages" \
    --requirement <(requirements)
  wine winecfg -v win10
}

[ "$(uname -sm)" = "Linux x86_64" ] || refuse "The Windows tests run on Linux (x86-64), not on $(uname -sm)."
command -v wine >/dev/null || scripts/apt-install.sh wine wine64

mkdir -p "$(dirname "$home")"
wanted="$python_version $(requirements)"
{
  flock 9
  # The list is written last, so an interrupted installation starts again.
  if [ "$(cat "$home/installed" 2>/dev/null)" != "$wanted" ]; then
    install_python 9>&-
    echo "$wanted" >"$home/installed"
  fi
} 9>"$home.lock"

# Drive Z is this machine's root.
export PYTHONPATH="Z:$PWD/kernel;Z:$PWD/server" WINEPATH="Z:$home/python/Library/bin"
# Compiled tests hold their paths, so they are kept apart from those of Linux.
export PYTHONPYCACHEPREFIX="Z:$home/compiled" PYTHONDONTWRITEBYTECODE=
# Python does not start unless its standard streams are pipes.
: | wine "$home/python/python.exe" -m pytest "$@" 2>&1 | cat
