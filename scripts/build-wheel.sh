#!/usr/bin/env bash
# build-wheel.sh FOLDER [MATURIN'S FLAGS]: builds this machine's wheel into FOLDER. Then installs it in a new environment,
# and runs its command with no Rust on the path. Needs Python with maturin.
set -euo pipefail
mkdir -p "$1"
folder=$(cd "$1" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")/.."

trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
python -m maturin build --locked --release --interpreter python --out "$trial/wheel" "${@:2}"

python -m venv "$trial/environment"
programs=$trial/environment/bin
[[ -d $programs ]] || programs=$trial/environment/Scripts
"$programs/python" -m pip install --quiet --disable-pip-version-check "$trial"/wheel/*.whl
for name in qap qaprs; do
    (cd "$trial" && PATH=$programs "$name" solve nug12) | grep 'Cost  *578 '
done
cp "$trial"/wheel/*.whl "$folder"
