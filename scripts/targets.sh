# shellcheck shell=bash
# Sourced by other scripts. `need_targets TARGET…` makes cargo able to build for them.
# They come from rustup or, where that cannot get them, from conda-forge by way of micromamba.

need_targets() {
    local target toolchain=$PWD/target/toolchain
    rustup target add "$@" &>/dev/null && return
    if ! command -v micromamba >/dev/null; then
        echo "Rust's target $* is missing; install it with: rustup target add $*" >&2
        return 1
    fi
    for target; do
        [[ -d $toolchain/lib/rustlib/$target ]] ||
            micromamba "$([[ -d $toolchain ]] && echo install || echo create)" --yes --quiet --prefix "$toolchain" \
                --channel conda-forge --override-channels rust=1.94.0 "rust-std-$target=1.94.0"
    done
    export PATH=$toolchain/bin:$PATH
}
