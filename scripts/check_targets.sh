#!/usr/bin/env bash
# Checks that the libraries compile for a browser, and the commands for Windows.
# The targets come from rustup or, where that cannot get them, from conda-forge by way of micromamba.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

browser=wasm32-unknown-unknown windows=x86_64-pc-windows-msvc
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/other-targets

if ! rustup target add "$browser" "$windows" &>/dev/null; then
    toolchain=$CARGO_TARGET_DIR/toolchain
    [[ -d $toolchain/lib/rustlib/$windows ]] ||
        micromamba create --yes --quiet --prefix "$toolchain" --channel conda-forge --override-channels \
            rust=1.94.0 "rust-std-$browser=1.94.0" "rust-std-$windows=1.94.0"
    export PATH=$toolchain/bin:$PATH
fi

cargo check --locked --target "$browser" -p qap-core -p qap-io -p qap-report
cargo check --locked --target "$windows" -p qap-bench -p qap-cli
