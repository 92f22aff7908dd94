#!/usr/bin/env bash
# Installs the committed bhforge for real, in each way that the README gives, and uses it from an empty folder.
# The arguments choose among the ways: make, clone, git and tarball. It takes the node and npm on the path.
set -euo pipefail

repository=$(cd "$(dirname "$0")/.." && pwd)
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
export BHFORGE_CACHE=$home/cache npm_config_audit=false npm_config_fund=false npm_config_loglevel=error

(($#)) || set -- make git tarball
for way in "$@"; do
  export npm_config_prefix=$home/$way/prefix
  # As a clone is made on Windows.
  git clone --quiet --config core.autocrlf=true "$repository" "$home/$way/clone"
  cd "$home/$way/clone"
  case $way in
    make) make install ;;
    clone) npm install --global . ;;
    git) cd .. && npm install --global --install-links --allow-git=all "git+file://$PWD/clone" && rm -rf clone ;;
    tarball) make build && npm pack --pack-destination .. && cd .. && rm -rf clone && npm install --global ./bhforge-*.tgz ;;
    *) echo "there is no way called $way" >&2 && exit 2 ;;
  esac > /dev/null

  mkdir "$home/$way/empty"
  cd "$home/$way/empty"
  bhforge=$npm_config_prefix/bin/bhforge
  "$bhforge" new mine > /dev/null
  "$bhforge" sweep mine.eq --vary rh=1:2:4 --jobs 2 --out sweep.json
  "$bhforge" plot sweep.json --out sweep.png
  [[ $("$bhforge" solve edgb --json) == *'"mass": 0.5011099'* && -s sweep.png ]]
  echo "installed by $way, with Node $(node --version) and npm $(npm --version)"
done
