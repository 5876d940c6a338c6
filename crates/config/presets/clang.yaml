description: Clang's own errors and warnings for C, C++ and Objective-C
install: apt install clang
languages: [c, cpp, objc]
group: compiler
# Fixes are printed only with the quoted line.
lint-command: >-
  ${PROGRAM} -fsyntax-only -Wall -Wextra -fno-color-diagnostics -fdiagnostics-parseable-fixits
  -fno-crash-diagnostics ${ARGS} ${INPUT}
lint-imports: '(?m)^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)'
lint-stream: stderr
lint-jq-input: text
lint-columns: bytes
lint-line-ends: cr
lint-jq: |
  def finding:
    capture("^(?<file>\\S.*?):(?<line>\\d+):(?<column>\\d+): (?<fatal>fatal )?(?<severity>error|warning|note): (?<message>.*?)(?: \\[(?:-Werror,)?(?<rule>-W[^\\],]+)\\])?\\s*$")
    | {
        file, severity, message, rule, fatal: (.fatal != null), range: span(.line; .column),
        url: ((.rule | strings | ascii_downcase | [scan("[a-z0-9]+")] | join("-")
          | "https://clang.llvm.org/docs/DiagnosticsReference.html#\(.)") // null)
      };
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
lint-rule-pattern: '\[(?:-Werror,)?(-W[^\],]+)\]$'
subcommands: [-fsyntax-only]
drop-args: ['*']
fails-on: error
suppress:
  file: '#pragma clang diagnostic ignored "${RULE}"'
  join: false
