description: Finds insensitive wording in English
install: npm install --save-dev alex
languages: [markdown, text]
group: wording
lint-config-files: [.alexrc, '.alexrc.*', 'package.json#alex']
loads-project-code: true
env: [NO_UPDATE_NOTIFIER=1]
lint-command: ${PROGRAM} --quiet ${ARGS} --stdin
lint-stdin: true
lint-prewarm: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-columns: utf16
lint-jq: |
  capture("^ +(?<a>\\d+):(?<b>\\d+)-(?<c>\\d+):(?<d>\\d+) +\\w+ +(?<message>.*?)  +(?<rule>\\S+) +\\S+\\s*$")
  | {message, rule, severity: "info", range: span(.a; .b; .c; .d)}
lint-rule-pattern: '(\S+) +retext-\w+$'
suppress:
  start: <!--alex disable ${RULE}-->
  end: <!--alex enable ${RULE}-->
  separator: ' '
