# A tag such as v0.2.0 builds everything, attaches it to a release, and publishes the page. A run by hand only builds.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  native:
    strategy:
      fail-fast: false
      matrix:
        # The programs need the C library of the system that built them, so Linux is the oldest on offer.
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python -m pip install 'maturin[zig]==1.16.0'
      # Zig links against an old C library, so that the wheel installs on old systems too.
      - if: runner.os == 'Linux'
        run: scripts/build-wheel.sh dist --zig --compatibility manylinux2014
      - if: runner.os != 'Linux'
        run: scripts/build-wheel.sh dist
      - run: scripts/build-programs.sh dist
      - uses: actions/upload-artifact@v4
        with:
          name: files-${{ matrix.os }}
          path: dist

  page:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: scripts/build-web.sh
      - uses: actions/upload-artifact@v4
        with:
          name: files-page
          path: target/web/qap.html
      - run: install -D target/web/qap.html site/index.html
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  publish:
    if: github.ref_type == 'tag'
    needs: [native, page]
    runs-on: ubuntu-latest
    permissions:
      contents: write
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: files-*
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
      - id: pages
        uses: actions/deploy-pages@v4
