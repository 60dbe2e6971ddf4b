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

# A copy of the checkout in `source`, and a git repository of it in origin.git.
snapshot() {
  mkdir source
  git -C "$root" ls-files -z --cached --others --exclude-standard | tar -C "$root" --null -T - -c | tar -C source -x
  git -C source init -q -b main && git -C source add -A
  git -C source -c user.name=CI -c user.email=ci@example.invalid commit -qm Snapshot
  git clone -q --bare source origin.git
}
