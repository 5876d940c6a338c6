description: The Mono C# compiler's errors and warnings, for a file that compiles alone
install: apt install mono-mcs
languages: [cs]
group: compiler
# With --parse it would report syntax errors only, so it compiles in a copy.
lint-command: ${PROGRAM} -target:library -unsafe -codepage:utf8 -out:lintmux.dll ${ARGS} ${INPUT}
lint-copy: true
lint-relative-paths: true
lint-stream: stderr
lint-jq-input: lines
lint-columns: utf16
lint-line-ends: unicode
lint-jq: |
  capture("^(?:(?<file>.+?)\\((?<line>\\d+),(?<column>\\d+)\\+?\\): )?(?<severity>error|warning) (?<rule>CS\\d+): (?<message>.*)")
  | if .file then {file, severity, rule, message, range: span(.line; .column)}
    else select(.severity == "error") | error(.message) end
lint-rule-pattern: '\b(CS\d{4}):'
subcommands: [--parse]
drop-args: ['*']
fails-on: error
suppress:
  start: '#pragma warning disable ${RULE}'
  end: '#pragma warning restore ${RULE}'
  verbatim: true
  join: false
