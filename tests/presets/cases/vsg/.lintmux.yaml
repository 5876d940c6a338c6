tools:
  vsg:
    lint-args: [--all_phases]
