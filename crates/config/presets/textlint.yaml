description: Pluggable linter for natural language
install: npm install --save-dev textlint
languages: [markdown, text]
# By the plugins that bring them.
languages-if-config:
  html: '\bplugins["'']?:(?s:.*)\bhtml\b'
  rst: '\bplugins["'']?:(?s:.*)\brst\b'
  asciidoc: '\bplugins["'']?:(?s:.*)\basciidoc'
  mdx: '\bplugins["'']?:(?s:.*)\bmdx\b'
  tex: '\bplugins["'']?:(?s:.*)\blatex'
group: prose
lint-config-files: [.textlintrc, '.textlintrc.*', 'package.json#textlint']
lint-extra-config-files: [.textlintignore]
ignore-files: [.textlintignore]
loads-project-code: true
# A run without --cache deletes the cache file, so it must not be the project's.
lint-command: ${PROGRAM} --format json --cache-location ${CACHE}/unused ${ARGS} --stdin --stdin-filename ${INPUT}
lint-batch-command: ${PROGRAM} --format json --cache-location ${CACHE}/unused ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-stdin: true
lint-prewarm: true
lint-line-ends: unicode
# A rule that gives no end gets a range of one character.
lint-jq: |
  def place: {start: {offset: .[0]}, end: {offset: .[1]}};
  .[] | .filePath as $file | .messages[] | {
    file: $file, message, rule: .ruleId, severity: ["info", "warning", "error", "info"][.severity],
    range: (if .range[1] - .range[0] > 1 then .loc | span(.start.line; .start.column; .end.line; .end.column) else span(.line; .column) end),
    fixes: [.fix // empty | {safe: true, edits: [{range: (.range | place), text}]}]
  }
fix-command: ${PROGRAM} --fix --cache-location ${CACHE}/unused ${ARGS} ${INPUTS}
fix-exit-codes: [1]
judges-style: true
hooks: [{id: [textlint, tsuyoshicho/action-textlint]}]
import-args: [-c=, --quiet, --rule=, --preset=, --plugin=]
drop-args: [-f=, -o=, --dry-run]
fails-on: error
variants:
  # Comments hide nothing without this filter.
  - if-config: '\bfilters["'']?:(?s:.*)\bcomments["'']?:\s*(true|\{)'
    then:
      suppress:
        start: <!-- textlint-disable ${RULE} -->
        end: <!-- textlint-enable ${RULE} -->
