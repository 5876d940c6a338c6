description: Checks Markdown with the project's remark-lint plugins
install: npm install --save-dev remark-cli remark-preset-lint-recommended
languages: [markdown]
languages-if-config: {mdx: '\bmdx\b'}
lint-config-files: [.remarkrc, '.remarkrc.*', 'package.json#remarkConfig']
lint-extra-config-files: [.remarkignore]
ignore-files: [.remarkignore]
lint-nested-config: always
loads-project-code: true
lint-command: ${PROGRAM} --no-stdout --no-color --quiet ${ARGS} --file-path ${INPUT}
lint-batch-command: ${PROGRAM} --no-stdout --no-color --quiet --silently-ignore ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-relative-paths: true
lint-stdin: true
lint-prewarm: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-failure-pattern: '(?m)^ +error +Cannot (process|parse|read) '
# A file's name is on a line of its own, above its findings.
lint-jq: |
  foreach (., inputs) as $line (null; if $line | test("^(\\d+:\\d+\\S*)? +(error|warning|info) |^\\s|^$") then . else $line end;
    . as $file | $line
    | capture("^((?<a>\\d+):(?<b>\\d+)(-(?<c>\\d+):(?<d>\\d+))?)? +(?<severity>error|warning|info) +(?<message>.*?)( +(?<rule>\\S+) +(?<source>(remark|retext|micromark|mdast)-\\S+))?\\s*$")
    | {
      file: $file, message, rule, severity, range: span(.a // 1; .b; .c; .d),
      url: (if .source == "remark-lint" then "https://github.com/remarkjs/remark-lint/tree/main/packages/remark-lint-\(.rule)" else null end)
    })
lint-rule-pattern: '(\S+) +remark-lint$'
judges-style: true
hooks: [{id: [remark, remark-lint]}]
import-args: [-u=, -r=, -i=, -s=, -e=, --use=, --frail, -f]
drop-args: [-o, -w, -t, --tree, --tree-in, --inspect]
fails-on: error
strict-if: '--frail|(^| )-[a-z]*f'
suppress:
  start: <!--lint disable ${RULE}-->
  end: <!--lint enable ${RULE}-->
  separator: ' '
