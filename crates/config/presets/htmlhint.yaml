description: Static checks for HTML
install: npm install --save-dev htmlhint
languages: [html]
rank: 1
lint-config-files: [.htmlhintrc]
blocking-output: true
lint-command: ${PROGRAM} --format json ${ARGS} stdin
# It has no batch, since it reads names as globs that cannot be escaped.
lint-walk: copy
lint-walk-command: ${PROGRAM} --format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-failure-pattern: '(?m)^ *Config could not be parsed'
lint-stdin: true
lint-cache: true
lint-prewarm: true
lint-line-ends: lf
# `raw` is the text at the column. That of an attribute starts with the space before it.
lint-jq: |
  def width: [explode[] | if . > 65535 then 2 else 1 end] | add // 0;
  .[] | .file as $file | .messages[]
  | (.raw // "" | capture("^(?<space> *)(?<text>[^\\r\\n]*)")) as {$space, $text}
  | (.col + ($space | length)) as $start | {
    file: $file, message, severity: .type, rule: .rule.id, url: .rule.link,
    range: (if $text == "" then span(.line; .col) else span(.line; $start; .line; $start + ($text | width)) end)
  }
lint-rule-pattern: '\[(?:error|warning|info)/([\w-]+)\]$|\(([a-z]+(?:-[a-z0-9]+)+)\)$'
lint-rule-url: https://htmlhint.com/rules/${RULE}
judges-style: true
hooks: [{id: [htmlhint]}]
import-args: [-c=, -r=, -i=]
drop-args: [-f=]
suppress:
  next-line: '<!-- htmlhint-disable-next-line ${RULE} -->'
  file: '<!-- htmlhint-disable ${RULE} -->'
  start: '<!-- htmlhint-disable ${RULE} -->'
  end: '<!-- htmlhint-enable ${RULE} -->'
  separator: ' '
