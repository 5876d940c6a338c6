# A tag such as v1.2.3 makes a draft release. Nothing is sent to a registry.
name: Release

"on":
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  program:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - {system: ubuntu-24.04, target: x86_64-unknown-linux-gnu}
          - {system: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu}
          - {system: macos-15, target: aarch64-apple-darwin}
          - {system: macos-15-intel, target: x86_64-apple-darwin}
          - {system: windows-2025, target: x86_64-pc-windows-msvc}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - name: Keep the line ends of the presets
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          rust-toolchain: 1.95.0
          manylinux: "2_28"
          args: --release --out wheels
      - name: Try the wheel's program
        run: |
          pip install wheels/*.whl -r tests/other-systems/requirements.txt
          python tests/other-systems/smoke lintmux
      - name: Compare its version with the tag
        if: github.ref_type == 'tag'
        run: test "$(lintmux --version)" = "lintmux ${GITHUB_REF_NAME#v}"
      - run: python .github/archive lintmux "$TARGET" archives
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}-wheel
          path: wheels
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}-archive
          path: archives

  vscode:
    needs: program
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v4
        with:
          name: x86_64-unknown-linux-gnu-archive
      - run: |
          tar -xf lintmux-*.tar.gz
          LINTMUX=$(realpath lintmux-*/lintmux) editors/vscode/package lintmux.vsix
      - uses: actions/upload-artifact@v4
        with:
          name: vscode
          path: lintmux.vsix

  crates:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: rustup default 1.95.0
      - run: cargo package --locked --workspace

  draft:
    if: github.ref_type == 'tag'
    needs: [program, vscode, crates]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: |
          sha256sum -- * >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
