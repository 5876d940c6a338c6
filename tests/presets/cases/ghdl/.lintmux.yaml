tools:
  ghdl:
    lint-args: [--std=08]
