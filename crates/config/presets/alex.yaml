description: Finds insensitive wording in English
install: npm install --save-dev alex
languages: [markdown, text]
group: wording
lint-config-files: [.alexrc, '.alexrc.*', 'package.json#alex']
lint-extra-config-files: [.alexignore]
ignore-files: [.alexignore]
loads-project-code: true
env: [NO_UPDATE_NOTIFIER=1]
lint-command: ${PROGRAM} --quiet ${ARGS} --stdin
lint-batch-command: ${PROGRAM} --quiet ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-relative-paths: true
lint-glob-escape: backslash
lint-stdin: true
lint-prewarm: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-columns: utf16
# A file's name is on a line of its own, above its findings.
lint-jq: |
  foreach (., inputs) as $line (null; if $line | test("^\\S") then $line else . end; . as $file | $line
    | (capture("^ +\\d+:\\d+ +error +(?<message>.*)") | error("\($file): \(.message)")),
      (capture("^ +(?<a>\\d+):(?<b>\\d+)-(?<c>\\d+):(?<d>\\d+) +(?<severity>\\w+) +(?<message>.*?)  +(?<rule>\\S+) +\\S+\\s*$")
        | {file: $file, message, rule, severity, range: span(.a; .b; .c; .d)}))
lint-rule-pattern: '(\S+) +retext-\w+$'
hooks: [{id: [alex]}]
suppress:
  start: <!--alex disable ${RULE}-->
  end: <!--alex enable ${RULE}-->
  separator: ' '
