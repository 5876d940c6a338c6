description: Checks CloudFormation templates
install: pip install cfn-lint
languages: [yaml, json]
files: ['template.{yaml,yml,json}', '*.{cf,cfn,template}.{yaml,yml,json}', '{cfn,cloudformation}/**']
group: cloudformation
lint-config-files: [.cfnlintrc, .cfnlintrc.yaml, .cfnlintrc.yml]
lint-extra-config-files: ['~/.cfnlintrc']
loads-project-code: true
lint-command: ${PROGRAM} --format json ${ARGS} --template ${INPUT}
lint-batch-command: ${PROGRAM} --format json ${ARGS} --template ${INPUTS}
variants:
  - if-config: '(?m)^["'']?output_file\b'
    then:
      lint-optional-args: [--output-file=/dev/stdout]
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
  # Python would leave __pycache__ beside the project's own rules.
  - if-config: append_rules
    then:
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
lint-line-ends: unicode
lint-columns: chars
lint-category-map: {informational: info}
lint-jq: |
  .[] | if .Rule.Id == "E0003" then error(.Message) else . end
  | {
      file: .Filename, message: .Message, severity: (.Level | ascii_downcase), rule: .Rule.Id,
      url: (.Rule.Source | select(. != "") // null),
      range: (.Location | span(.Start.LineNumber; .Start.ColumnNumber; .End.LineNumber; .End.ColumnNumber))
    }
lint-rule-pattern: '\b([EWI]\d{4})\b'
