description: Checks Protocol Buffers against the style guide
install: pip install protolint-bin
languages: [proto]
version-args: [version]
rank: 1
lint-config-files:
  [.protolint.yaml, .protolint.yml, protolint.yaml, protolint.yml, 'package.json#protolint', 'pyproject.toml#tools.protolint']
lint-command: ${PROGRAM} lint -reporter json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} lint -reporter json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-stream: stderr
lint-columns: chars
lint-line-ends: lf
# The column is the statement's start, even if the message is about a name in it.
lint-jq: |
  .lints[]? | {
    file: .filename, message, rule, severity, range: span(.line; .column),
    token: ((.message | capture("name \"(?<name>\\w+)\"").name) // null)
  }
fix-command: ${PROGRAM} lint -fix ${ARGS} ${INPUTS}
fix-exit-codes: [1]
# No list-command: one file that does not parse ends its walk.
ignore-files:
  - .protolint.yaml#lint.directories.exclude
  - .protolint.yaml#lint.files.exclude
  - .protolint.yml#lint.directories.exclude
  - .protolint.yml#lint.files.exclude
  - protolint.yaml#lint.directories.exclude
  - protolint.yaml#lint.files.exclude
  - protolint.yml#lint.directories.exclude
  - protolint.yml#lint.files.exclude
judges-style: true
hooks: [{id: [protolint]}]
subcommands: [lint, .]
import-args: [-config_path=, -config_dir_path=]
drop-args: [-reporter=]
suppress:
  line: // protolint:disable:this ${RULE}
  next-line: // protolint:disable:next ${RULE}
  start: // protolint:disable ${RULE}
  end: // protolint:enable ${RULE}
  separator: ' '
  position: last
  except: [INDENT]
  file-only: [INDENT]
  reads: 'protolint:(?:disable|enable)(?::this|:next)? '
  # A comment belongs to the declaration that it ends or comes before.
  unless: {line: '\{.*\}|^[^;{]*$', next-line: '\{.*\}'}
