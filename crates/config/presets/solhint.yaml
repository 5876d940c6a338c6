description: Security and style checks for Solidity
install: npm install --save-dev solhint
languages: [solidity]
lint-config-files: [.solhint.json, .solhintrc, '.solhintrc.*', 'solhint.config.*', 'package.json#solhint']
lint-extra-config-files: [.solhintignore]
loads-project-code: true
blocking-output: true
# --disc turns off its check for updates, which goes to the network.
lint-command: ${PROGRAM} --disc --formatter json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --disc --formatter json ${ARGS} ${INPUTS}
lint-batch-size: 1000
# It merges the configs from the working folder down.
lint-nested-config: always
lint-imports: '\bimport\b[^;"'']*["'']([^"''\n]+)'
lint-relative-paths: true
lint-glob-escape: backslash
# It exits with 255 both for an ignored file and for a bad config, so the filter tells them apart.
lint-exit-codes: [255]
lint-stream: both
lint-jq-input: text
lint-line-ends: lf
# Some rules report twice. A parse error has no rule, and its column counts from 0.
lint-jq: |
  select(test("\\S") and (test("No files to lint") | not))
  | (capture("(?m)^(?<json>\\[(\\{.*\\})?\\])").json // error(.))
  | fromjson | unique[] | select(.message) | {
    file: .filePath, message, rule: .ruleId, severity: (.severity | ascii_downcase),
    range: span(.line; if .ruleId then .column else .column + 1 end)
  }
lint-rule-pattern: '\[(?:Error|Warning)/([a-z-]+)\]$'
fix-command: ${PROGRAM} --disc --fix --noPrompt ${ARGS} ${INPUTS}
fix-exit-codes: [1, 255]
ignore-files: [.solhintignore]
import-args: [-c=]
drop-args: [-f=, -w=, --max-warnings=, --save]
fails-on: error
strict-if: '(-w|--max-warnings)[= ]0\b'
suppress:
  line: '// solhint-disable-line ${RULE}'
  next-line: '// solhint-disable-next-line ${RULE}'
  file: '/* solhint-disable ${RULE} */'
  start: '/* solhint-disable ${RULE} */'
  end: '/* solhint-enable ${RULE} */'
  position: alone
  reads: '^\W*solhint-[a-z-]+\s+'
