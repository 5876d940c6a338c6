id: no-print
language: Python
severity: error
message: Do not call print
note: It bypasses the log.
rule:
  pattern: print($A)
fix: log($A)
