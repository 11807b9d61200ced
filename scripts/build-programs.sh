#!/usr/bin/env bash
# build-programs.sh FOLDER: builds qap and qap-bench for this machine, tries them, and packs them into FOLDER.
set -euo pipefail
mkdir -p "$1"
folder=$(cd "$1" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")/.."

target=$(rustc --print host-tuple)
ending=$([[ $target != *windows* ]] || echo .exe)
cargo build --locked --release -p qap-cli -p qap-bench

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
name=qap-$target
mkdir "$stage/$name"
cp LICENSE-* "${CARGO_TARGET_DIR:-target}"/release/{qap,qap-bench}"$ending" "$stage/$name"
cd "$stage"
"$name/qap" solve nug12 | grep 'Cost  *578 '
"$name/qap-bench" --instance nug12 --runs 1 --out trial >/dev/null
if [[ $ending ]]; then python -m zipfile --create "$folder/$name.zip" "$name"; else tar czf "$folder/$name.tar.gz" "$name"; fi
