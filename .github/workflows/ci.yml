name: CI

"on":
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: 17 3 * * 1
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.event_name }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    name: Linux ${{ matrix.part }}
    runs-on: ubuntu-24.04
    # The cases hold what Debian's versions of the linters say.
    container:
      image: debian:12
      options: --init
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        # A change gets the usual tests. Every tool is run weekly, and on request.
        part: >-
          ${{ fromJSON((github.event_name == 'push' || github.event_name == 'pull_request')
          && '[""]' || '["1/8", "2/8", "3/8", "4/8", "5/8", "6/8", "7/8", "8/8"]') }}
    steps:
      - name: Install git, so that the checkout is a repository
        run: |
          apt-get -qy update
          apt-get -qy install --no-install-recommends ca-certificates git
          git config --system --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: tests/run ${PART:+--all --part "$PART"}
        env:
          PART: ${{ matrix.part }}

  other-systems:
    name: ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        system: [macos-15, windows-2025]
    defaults:
      run:
        shell: bash
    steps:
      - name: Keep the line ends of the test cases
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup default 1.95.0 && rustup component add clippy
      - run: cargo clippy --locked --workspace --all-targets -- -D warnings
      - run: cargo build --locked
      - run: pip install -r tests/other-systems/requirements.txt
      - run: python tests/other-systems/smoke target/debug/lintmux
      - run: cargo test --locked --workspace --no-fail-fast
