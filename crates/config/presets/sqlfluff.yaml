description: SQL linter for many dialects and templates
install: pip install sqlfluff
languages: [sql]
lint-config-files: [.sqlfluff, 'pyproject.toml#tool.sqlfluff', 'setup.cfg#sqlfluff', 'tox.ini#sqlfluff']
lint-extra-config-files: [.sqlfluffignore, pep8.ini, '~/.sqlfluff', '~/.config/sqlfluff/.sqlfluff']
lint-nested-config: always
loads-project-code: true
resident: sqlfluff.py
# It gets a file, since releases before 3 cannot be told the name of standard input.
lint-command: ${PROGRAM} lint --format json --disable-progress-bar ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} lint --format json --disable-progress-bar ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-imports: '\{%[-+]?\s*(?:include|import|from|extends)\s+["'']([^"'']+)'
lint-stream: both
lint-jq-input: lines
lint-columns: chars
lint-line-ends: cr
# `sqlfluff fix` leaves alone what it cannot parse, and what a template produced.
lint-jq: |
  def place: span(
    .start_line_no // .line_no; [.start_line_pos // .line_pos, 1] | max; .end_line_no; .end_line_pos
  );
  def unparsed: .code | test("^(PRS|TMP|LXR)$");
  (capture("Length of file '(?<file>.+?)' (?<why>is .*)") | {file, rule: "skipped", severity: "warning", message: "Not linted: it \(.why)"}),
  (select(startswith("[{")) | fromjson[] | .filepath as $file
  | (.statistics.source_chars == .statistics.templated_chars and all(.violations[]; unparsed | not)) as $safe
  | .violations[] | {
    file: $file, rule: .code, message: .description, range: place,
    severity: (if unparsed then "error" else "warning" end),
    fixes: [.fixes // [] | select(length > 0) | {safe: $safe, edits: [.[] | {range: place, text: .edit}]}]
  })
lint-rule-pattern: '\b([A-Z]{2}\d{2})\b'
lint-rule-url: https://docs.sqlfluff.com/en/stable/reference/rules.html#rule-${RULE}
fix-command: ${PROGRAM} fix --disable-progress-bar ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-faults: [PRS, LXR, TMP]
ignore-files: [.sqlfluffignore]
hooks: [{id: [sqlfluff-lint, sqlfluff-fix]}]
subcommands: [lint]
import-args: [-d=, -r=, -e=, -t=, -i=, --templater=]
drop-args: [-f=, -p=, --processes=, --nofail]
suppress:
  line: '-- noqa: ${RULE}'
  file: '-- noqa: disable=${RULE}'
  start: '-- noqa: disable=${RULE}'
  end: '-- noqa: enable=${RULE}'
  separator: ','
  position: last
  # It reports `noqa :` as malformed, and then reads nothing after it.
  reads: '(?:^/\*|--)\s*noqa:\s*(?:(?:disable|enable)=)?[^-]*(?:-\w[^-]*)*$|--\s*noqa\s+:(?<broken>)[^-]*$'
