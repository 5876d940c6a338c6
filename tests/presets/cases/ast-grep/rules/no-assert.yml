id: no-assert
language: Python
message: An assertion is left
rule:
  kind: assert_statement
