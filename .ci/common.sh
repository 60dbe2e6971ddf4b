# shellcheck shell=bash
# What each stage starts with: the checkout, the program on PATH, and a scratch folder to work in.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/.bin"
ln -s "$root/build/shoal" "$scratch/.bin/shoal"
PATH=$scratch/.bin:$PATH
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}
