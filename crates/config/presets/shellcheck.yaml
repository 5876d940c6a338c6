description: Finds bugs in sh, bash, dash and ksh scripts
install: apt install shellcheck
languages: [sh]
rank: 1
lint-config-files: [.shellcheckrc, shellcheckrc]
lint-extra-config-files: ['~/.shellcheckrc', '~/.config/shellcheckrc']
# Sourced files are named from the working folder, which a nested config must not move.
lint-nested-config: always
# It gets a file, since the name tells the dialect and where sourced files are. Without
# --external-sources it would follow a sourced file only when both happen to be in one batch.
lint-command: ${PROGRAM} --format json1 ${ARGS} ${INPUT} --external-sources
lint-batch-command: ${PROGRAM} --format json1 --external-sources ${ARGS} ${INPUTS}
variants:
  - if-config: '(?m)^[^#\n]*\bexternal-sources=["'']?false'
    then: {lint-batch-command: null}
# It reads "$dir/lib.sh" as ./lib.sh.
lint-imports: '(?m)(?:\bsource=|(?:^|[\s;&|({])(?:\.|source)[ \t]+(?:"?\$.*?/)?)["'']?([^\s"'';&|)]+)'
lint-stream: stdout
lint-columns: chars
lint-line-ends: lf
# It has no fix mode, and a fix such as quoting `$options` can change what a script does.
# SC1134 is a config that it could not read.
lint-jq: |
  def place: span(.line; .column; .endLine; .endColumn);
  .comments[] | if .code == 1134 then error(.message) else . end | {
    file, message, rule: "SC\(.code)", severity: .level,
    range: (if [.line, .column] == [.endLine, .endColumn] then span(.line; .column) else place end),
    fixes: [.fix.replacements // [] | select(length > 0) | {
      safe: false, edits: [.[] | {range: place, text: .replacement}]
    }]
  }
lint-rule-pattern: '\b(SC\d{4})\b'
lint-rule-url: https://www.shellcheck.net/wiki/${RULE}
hooks:
  - {id: [shellcheck], types-or: [shell]}
  - {id: [ludeeus/action-shellcheck, reviewdog/action-shellcheck]}
import-args: [-e=, -i=, -o=, -s=, -S=, -P=, -a]
drop-args: [-f=, -W=]
suppress:
  next-line: '# shellcheck disable=${RULE}'
  file: '# shellcheck disable=${RULE}'
  separator: ','
  # Disabling SC2120 also hides SC2119, and nothing hides a script that does not parse.
  except: [SC2120, SC1009, SC1072, SC1073]
  file-only: [SC2148]
  reads: '^#\s*shellcheck\s+disable=((?:SC)?\d+(?:,(?:SC)?\d+)*)'
quiet-rules:
  blocks: [SC2148, SC2154, SC2153, SC2034, SC1090, SC1091]
  notebooks: [SC2148]
