description: The C and C++ compiler's own errors and warnings
install: apt install gcc g++
languages: [c, cpp]
group: compiler
env: [LC_ALL=C]
# Each names a file for it to write.
unset-env: [DEPENDENCIES_OUTPUT, SUNPRO_DEPENDENCIES]
# Text, because the JSON format ends with GCC 15 and SARIF only starts with 13.
lint-command: >-
  ${PROGRAM} -fsyntax-only -Wall -Wextra -fdiagnostics-plain-output -fdiagnostics-column-unit=byte
  -fdiagnostics-parseable-fixits ${ARGS} ${INPUT}
lint-imports: '(?m)^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)'
lint-stream: stderr
lint-jq-input: text
lint-columns: bytes
lint-line-ends: cr
lint-jq: |
  def finding:
    capture("^(?<file>.+?):(?<line>\\d+):(?:(?<column>\\d+):)? (?<fatal>fatal )?(?<severity>error|warning|note): (?<message>.*?)(?: \\[-W(?:error=)?(?<flag>[^\\]]+)\\])?\\s*$")
    | {file, severity, message, fatal: (.fatal != null), range: span(.line; .column), rule: (.flag | if . then "-W\(.)" else . end)};
  def edit:
    capture("^fix-it:\".*\":\\{(?<a>\\d+):(?<b>\\d+)-(?<c>\\d+):(?<d>\\d+)\\}:(?<text>\".*\")")
    | {range: span(.a; .b; .c; .d), text: (.text | fromjson?)};
  reduce (split("\n")[] | edit // finding) as $next ([];
    if $next.text then .[-1].edits += [$next] else . + [$next] end)
  | reduce (.[] | .fixes = [select(.edits) | {title: .message, safe: false, edits}]) as $next ([];
    if $next.severity != "note" or length == 0 then . + [$next]
    else .[-1] |= (.related += [$next | {file, range, message}]
      | if .file == $next.file then .fixes += $next.fixes else . end) end)
  | .[] | del(.edits)
lint-rule-pattern: '\[(-W(?!error)[^\]]+)\]$'
subcommands: [-fsyntax-only]
drop-args: ['*']
fails-on: error
suppress:
  file: '#pragma GCC diagnostic ignored "${RULE}"'
  join: false
