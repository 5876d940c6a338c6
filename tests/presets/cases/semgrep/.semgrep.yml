---
rules:
  - id: no-eval
    pattern: eval(...)
    message: Do not use eval
    languages: [python]
    severity: ERROR
    metadata: {source: "https://example.com/no-eval"}
  - id: no-print
    pattern: print($X)
    fix: log($X)
    message: Use log
    languages: [python]
    severity: WARNING
