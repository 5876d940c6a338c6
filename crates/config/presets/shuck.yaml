description: Fast shell script linter for sh, Bash and Zsh
install: pip install shuck-cli
languages: [sh, zsh]
lint-config-files: [.shuck.toml, shuck.toml]
lint-nested-config: always
lint-command: ${PROGRAM} check --no-cache --output-format json-lines ${ARGS} --stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} check --no-cache --output-format json-lines ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-imports: '(?m)(?:^\s*(?:source|\.)\s+["'']?|\bsource=)([\w./-]+)'
lint-stream: both
lint-jq-input: lines
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  def place: span(.location.row; .location.column; .end_location.row; .end_location.column);
  (capture("^error: (?<file>.+): (?<message>cannot read file: .*)") | . + {severity: "error", range: span(1)}),
  (select(startswith("{")) | fromjson | {
    file: .filename, rule: .code, message, severity, url, range: place,
    fixes: [.fix // empty | {
      title: .message, safe: (.applicability == "safe"), edits: [.edits[] | {range: place, text: .content}]
    }]
  })
lint-rule-pattern: '\[([CKPSX]\d{3})\]'
fix-command: ${PROGRAM} check --no-cache --fix ${ARGS} ${INPUTS}
# It exits with 2 at a file that is not UTF-8, after it has done the others.
fix-exit-codes: [1, 2]
fix-faults: [parse-error]
list-command: ${PROGRAM} check --no-cache --output-format concise ${ARGS} ${INPUTS}
hooks: [{id: [shuck, shuck-src]}]
subcommands: [check]
other-job-args: [--add-ignore, -w, --watch]
suppress:
  next-line: '# shuck: disable=${RULE}'
  file: '# shuck: disable-file=${RULE}'
  separator: ','
  except: [parse-error]
