description: SQL linter for many dialects and templates
install: pip install sqlfluff
languages: [sql]
lint-config-files: [.sqlfluff, 'pyproject.toml#tool.sqlfluff', 'setup.cfg#sqlfluff', 'tox.ini#sqlfluff']
lint-extra-config-files: [.sqlfluffignore, '~/.sqlfluff']
loads-project-code: true
lint-command: ${PROGRAM} lint --format json --disable-progress-bar ${ARGS} --stdin-filename ${INPUT} -
lint-batch-command: ${PROGRAM} lint --format json --disable-progress-bar ${ARGS} ${INPUTS}
lint-stdin: true
lint-prewarm: true
lint-columns: chars
# `sqlfluff fix` leaves alone what it cannot parse, and what a template produced.
lint-jq: |
  def place: span(.start_line_no; .start_line_pos | if . > 0 then . else null end; .end_line_no; .end_line_pos);
  def unparsed: .code | test("^(PRS|TMP|LXR)$");
  .[] | .filepath as $file
  | (.statistics.source_chars == .statistics.templated_chars and all(.violations[]; unparsed | not)) as $safe
  | .violations[] | {
    file: $file, rule: .code, message: .description, range: place,
    severity: (if unparsed then "error" else "warning" end),
    url: (if unparsed then null else "https://docs.sqlfluff.com/en/stable/reference/rules.html#rule-\(.code)" end),
    fixes: [.fixes // [] | select(length > 0) | {safe: $safe, edits: [.[] | {range: place, text: .edit}]}]
  }
suppress:
  line: '-- noqa: ${RULE}'
  file: '-- noqa: disable=${RULE}'
  start: '-- noqa: disable=${RULE}'
  end: '-- noqa: enable=${RULE}'
  separator: ','
