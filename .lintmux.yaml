---
# Only tools that tests/install provides, so that every machine gives the same
# answer. tests/run has clippy as a step of its own.
auto: false
languages:
  "=": [conflict-markers]
  json: [json-syntax]
  markdown: [markdownlint]
  python: [ruff]
  rust: []
  sh: [shellcheck]
  toml: [toml-syntax]
  yaml: [actionlint, yamllint]
rules:
  # Tables, commands and filters are often clearer on one long line.
  markdownlint:MD013: "off"
  markdownlint:MD060: "off"
  yamllint:line-length: "off"
  yamllint:document-start: "off"
  # The manual quotes text whose spaces matter.
  markdownlint:MD038: "off"
# These are wrong on purpose. So are the examples, which .ignore leaves out.
exclude:
  - tests/presets/cases/
