description: Bicep's compiler checks and linter
install: https://learn.microsoft.com/azure/azure-resource-manager/bicep/install
languages: [bicep]
rank: 1
lint-config-files: [bicepconfig.json]
lint-nested-config: always
lint-command: ${PROGRAM} lint --no-restore ${ARGS} ${INPUT}
lint-imports: '(?m)^\s*(?:module\s+\w+|using|import\b.*\bfrom)\s+''([^'':]+)'''
# It goes on without a config that it cannot read.
lint-failure-pattern: ' : Error BCP27[12]: '
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-columns: utf16
lint-jq: |
  capture("^(?<file>.+?)\\((?<line>\\d+),(?<column>\\d+)\\) : (?<severity>\\w+) (?<rule>\\S+): (?<message>.*?)( \\[(?<url>https://\\S+)\\])?\\s*$")
  | {file, rule, message, url, severity: (.severity | ascii_downcase), range: span(.line; .column)}
subcommands: [lint]
other-commands: [az bicep lint]
path-args: [--pattern]
fails-on: error
suppress:
  next-line: '#disable-next-line ${RULE}'
  separator: ' '
  verbatim: true
  except: ['BCP*']
