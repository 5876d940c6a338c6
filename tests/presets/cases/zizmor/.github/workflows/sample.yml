on: issues
permissions: {}
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - run: echo "	é😀😀 ${{ github.event.issue.title }}"
      - uses: actions/checkout@v4
