#!/usr/bin/env bash
# Installs the given Debian packages, or says which ones to install by other means.
set -euo pipefail

refuse() {
  echo "$1 Install these with your package manager, then try again: ${*:2}" >&2
  exit 1
}

command -v apt-get >/dev/null || refuse "This machine has no apt-get." "$@"
as_root=(env DEBIAN_FRONTEND=noninteractive)
if [ "$(id -u)" != 0 ]; then
  command -v sudo >/dev/null || refuse "Installing needs root, and this machine has no sudo." "$@"
  as_root=(sudo "${as_root[@]}")
fi

echo "Installing $*"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 "$@"
