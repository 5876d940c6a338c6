on: push
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - {name: "	é😀😀", run: "true", shel: bash}
      - {name: "	é😀😀 ${{ github.nope }}", run: "true"}
      - name: "	é😀😀 ${{ github.nope }}"
        run: echo é😀😀 ${{ foo(1) }}
      - {name: "	é😀😀", uses: actions/checkout}
