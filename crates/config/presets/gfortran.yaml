description: The Fortran compiler's own errors and warnings
install: apt install gfortran
languages: [fortran]
group: compiler
min-version: '11'
env: [LC_ALL=C]
lint-command: >-
  ${PROGRAM} -fsyntax-only -Wall -Wextra -fdiagnostics-plain-output -fdiagnostics-column-unit=byte ${ARGS} ${INPUT}
# It writes a .mod file for each module.
lint-copy: true
lint-relative-paths: true
lint-imports: '(?im)^\s*#?\s*include\s*["'']([^"''\n]+)'
lint-stream: stderr
lint-jq-input: lines
lint-columns: bytes
lint-line-ends: lf
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?:(?<column>\\d+):)? (?<fatal>[Ff]atal )?(?<severity>[Ee]rror|[Ww]arning): (?<message>.*?)(?: \\[-W(?:error=)?(?<flag>[^\\]]+)\\])?\\s*$")
  | select(.message != "(1)")
  | {
      file, message: (.message | sub(" at \\(1\\)(?! and)"; "")), severity: (.severity | ascii_downcase),
      fatal: (.fatal != null), range: span(.line; .column), rule: (.flag | if . then "-W\(.)" else . end),
      token: ((.message | capture("'(?<name>\\w+)'").name) // null)
    }
lint-rule-pattern: '\[(-W(?!error)[^\]]+)\]$'
subcommands: [-fsyntax-only]
drop-args: ['*']
fails-on: error
