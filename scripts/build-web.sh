#!/usr/bin/env bash
# Builds the page, as the one file target/web/qap.html. Needs Rust, and Node.js 20.19 or later; installs the rest.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source scripts/targets.sh

command -v npm >/dev/null || { echo "The page is built with Node.js and npm; install them first." >&2 && exit 1; }
browser=wasm32-unknown-unknown build=${CARGO_TARGET_DIR:-target}
need_targets "$browser"

# A panic names its source file, which must not tell where the page was built.
hidden="['--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo']"
cargo build --locked --profile web --target "$browser" -p qap-web --config "target.$browser.rustflags=$hidden"
cargo run --locked --profile tool -p qap-web --features bindgen -- "$build/$browser/web/qap_web.wasm" target/web/engine

cd crates/qap-web
[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund --ignore-scripts
npm run --silent build
