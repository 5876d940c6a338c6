description: Dictionary-based spell checker for code
install: npm install --global cspell
languages: ['=']
group: spelling
lint-config-files:
  - cspell.json
  - .cspell.json
  - cSpell.json
  - .cSpell.json
  - cspell.jsonc
  - .cspell.jsonc
  - cspell.yaml
  - cspell.yml
  - .cspell.yaml
  - .cspell.yml
  - cspell.config.*
  - .cspell.config.*
  - package.json#cspell
loads-project-code: true
resident: cspell.cjs
# It gets a file, since it takes the name of standard input as a URL. A reporter from its config may write a file.
lint-command: >-
  ${PROGRAM} lint --no-progress --no-summary --no-color --no-cache --no-must-find-files
  --reporter default ${ARGS} --file ${INPUT}
lint-batch-command: >-
  ${PROGRAM} lint --no-progress --no-summary --no-color --no-cache --no-must-find-files
  --reporter default ${ARGS} --file ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-walk-command: >-
  ${PROGRAM} lint --no-progress --no-summary --no-color --no-cache --no-must-find-files
  --reporter default --gitignore ${ARGS} ${INPUTS}
lint-own-files: '^\.?c[sS]pell(?s:.*)\n(\{| {0,4}|\t)\s?["'']?files["'']?\s*:'
lint-nested-config: always
lint-failure-pattern: '(?m)^(Configuration|Dictionary) .*Error'
lint-stream: stdout
lint-jq-input: lines
lint-line-ends: lf
# The rule is the word, which is what its comment takes.
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+) +- (?<message>[^(]+\\((?<word>[^)]+)\\))( +fix: \\((?<words>[^)]+)\\))?") | {
    file, message, rule: .word, severity: "information",
    range: span(.line; .column; .line; (.column | tonumber) + (.word | length)),
    fixes: [.words // empty | split(", ")[] | {title: "Change to \(.)", safe: false, edits: [{text: .}]}]
  }
hooks: [{id: [cspell, streetsidesoftware/cspell-action]}]
subcommands: [lint, .]
import-args: [-c=, -e=]
drop-args: [--words-only, --unique, --file-list=]
suppress:
  line: 'cspell:disable-line'
  next-line: 'cspell:disable-next-line'
  file: 'cspell:ignore ${RULE}'
  start: 'cspell:disable'
  end: 'cspell:enable'
  separator: ' '
  position: last
