#!/usr/bin/env bash
# Installs the package as its users would, each time into an empty folder, and there runs, debugs and compares a program
# and uses the API. The arguments choose the ways: `tarball` (from npm pack) and `git` (from this checkout's HEAD).
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect TEXT COMMAND...: the command succeeds, and TEXT is in its output.
expect() {
  local output
  if ! output=$("${@:2}" 2>&1) || [[ $output != *"$1"* ]]; then
    printf 'Expected success and "%s" from: %s\n%s\n' "$1" "${*:2}" "$output" >&2
    exit 1
  fi
}

package_for() {
  case $1 in
    tarball) echo "$scratch/$(cd "$checkout" && npm pack --silent --pack-destination "$scratch" | tail -n 1)" ;;
    git) echo "git+file://$checkout" ;;
    *) echo "usage: check-install.sh [tarball] [git]" >&2 && exit 2 ;;
  esac
}

try_installed() {
  local bin=$PWD/node_modules/.bin
  printf '%s\n' 'def f(n):' '    k = n * 7' '    return k' 'print(f(6) + 100)' >p.py
  expect 142 "$bin/rsvp" run p.py
  expect 1042 "$bin/rsvp" debug p.py <<<$':break 3\n:continue\nk + 1000'
  expect 'Stopped at p.py:2' "$bin/rsvp" debug p.py <<<$':break 3\n:continue\n:back'
  expect 'def dedent(' "$bin/rsvp" <<<$'import textwrap\n:list textwrap.dedent'
  expect '"agree": true' "$bin/rsvp" compare --json p.py
  expect 'Built p' "$bin/lplc" -o p p.py
  expect 142 ./p
  cp node_modules/rsvp-py/examples/api.mjs .
  expect 'main.c' node api.mjs
}

(($# > 0)) || set -- tarball git
for way in "$@"; do
  package=$(package_for "$way")
  mkdir "$scratch/$way"
  cd "$scratch/$way"
  npm install --prefix . --no-audit --no-fund --loglevel error "$package"
  try_installed
  echo "Installed from $way: it runs, debugs and compares."
done
