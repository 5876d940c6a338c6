description: Finds security holes in GitHub Actions
install: pip install zizmor
languages: [yaml]
files: ['.github/workflows/*.{yml,yaml}', 'action.{yml,yaml}', '.github/dependabot.{yml,yaml}']
group: security
rank: 1
lint-config-files: [zizmor.yml, zizmor.yaml, .github/zizmor.yml, .github/zizmor.yaml]
env: [RUST_BACKTRACE=0]
# Its config ignores findings by file name, which standard input lacks.
lint-command: ${PROGRAM} --offline --quiet --format json ${ARGS} ${INPUT}
lint-walk: whole
lint-walk-command: ${PROGRAM} --offline --quiet --format json ${ARGS} ${INPUTS}
lint-stream: both
lint-jq-input: text
lint-columns: bytes
lint-line-ends: lf
lint-jq: |
  def place: .concrete.location
    | {start: {line: .start_point.row, character: .start_point.column}, end: {line: .end_point.row, character: .end_point.column}};
  # It goes on without a file that it cannot read, and only warns.
  (capture("WARN.* (?<message>failed to (parse|validate) .*)") | .fatal = true),
  (match("(?s)(?:^|\\n)\\[(?:\\n.*?\\n)?\\]").string | fromjson | .[] | select(.ignored | not)
  | first(.locations[] | select(.symbolic.kind == "Primary")) as $at
  | {
      file: ($at.symbolic.key.Local | .verbatim_path // .given_path),
      message: "\(.desc): \($at.symbolic.annotation)", rule: .ident, url, range: ($at | place),
      severity: ({High: "error", Medium: "warning"}[.determinations.severity] // "info"),
      related: [.locations[] | select(.symbolic.kind == "Related") | {range: place, message: .symbolic.annotation}]
    })
lint-rule-pattern: '^\w+\[([\w-]+)\]:'
lint-rule-url: https://docs.zizmor.sh/audits/#${RULE}
fix-command: ${PROGRAM} --offline --quiet --no-exit-codes --fix=safe ${ARGS} ${INPUT}
judges-style: true
hooks: [{id: [zizmor, zizmorcore/zizmor-action]}]
import-args: [-c=, -p]
drop-args: [--gh-token=]
suppress:
  line: '# zizmor: ignore[${RULE}]'
  separator: ','
  position: last
  line-covers: value
  reads: '# zizmor: ignore\[[^\]]+\](?:\s|$|(?<broken>))'
