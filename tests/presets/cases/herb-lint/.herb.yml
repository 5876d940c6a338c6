linter:
  enabled: true
