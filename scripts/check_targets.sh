#!/usr/bin/env bash
# Lints the page's Rust for a browser, and checks that the commands compile for Windows.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source scripts/targets.sh

browser=wasm32-unknown-unknown windows=x86_64-pc-windows-msvc
need_targets "$browser" "$windows"
# The linters' folder already has the build scripts and macros.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/lint

cargo clippy --locked --target "$browser" -p qap-web -- -D warnings
cargo check --locked --target "$windows" -p qap-bench -p qap-cli
