#!/usr/bin/env bash
# Installs whichever of the browser, the editors and their companions the tests would miss.
# Neovim comes with the Python packages, since Debian's is too old.
set -euo pipefail

has() { command -v "$1" >/dev/null; }

missing=()
has chromium || has chromium-browser || has google-chrome || missing+=(chromium)
has emacs || missing+=(emacs-nox)
emacs --batch --eval "(progn (package-initialize) (require 'eglot))" &>/dev/null || missing+=(elpa-eglot)
# code-server compiles one module.
has g++ || missing+=(g++)
# A font that has 𝒌.
[ -n "$(fc-list :charset=1d48c 2>/dev/null)" ] || missing+=(fontconfig fonts-dejavu-extra)

[ ${#missing[@]} = 0 ] || "$(dirname "$0")/apt-install.sh" "${missing[@]}"
