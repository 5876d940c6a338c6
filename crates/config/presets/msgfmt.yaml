description: Checks the syntax, headers and format strings of gettext translations
install: apt install gettext
languages: [po]
# A template has no translations, and its header is not filled in.
files: ['*.po']
rank: 1
env: [LC_ALL=C]
lint-command: ${PROGRAM} --check --output-file=- ${ARGS} -
lint-stdin: true
lint-cache: true
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
# A message goes on in indented lines, or at a second place after "...". Its few columns are not exact.
lint-jq: |
  gsub("\\n +"; " ")
  | capture("(?m)^(?:\\S+: )?<stdin>:(?:(?<line>\\d+):)?(?:\\d+:)? (?:(?<severity>warning|error): )?(?<message>.*?)(?:\\.\\.\\.\\n<stdin>:(?<other>\\d+): (?:\\w+: )?\\.\\.\\.(?<note>.*))?$"; "g")
  | {
      message, severity: (.severity // "error"), range: span(.line),
      related: [select(.other) | {range: span(.other), message: .note}]
    }
lint-token-pattern: 'keyword "([^"]+)"'
subcommands: [--check, -c]
drop-args: [-o=, -d=, -l=, --locale=, --java, --java2, --csharp, --csharp-resources, --tcl, --qt, --desktop]
fails-on: error
