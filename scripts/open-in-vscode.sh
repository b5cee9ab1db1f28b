#!/usr/bin/env bash
# Installs the given VSIX into VS Code and opens the given folder, or says how to.
set -euo pipefail

vsix="$PWD/$1"
folder="$PWD/$2"

if command -v code >/dev/null; then
  code --install-extension "$vsix" --force
  code "$folder"
else
  echo
  echo "The extension is built, but VS Code's 'code' command is not on PATH. This line installs it:"
  printf '  code --install-extension %q && code %q\n' "$vsix" "$folder"
fi
