tools:
  vsg:
    lint-args: [--all_phases, --configuration, vsg.yaml]
