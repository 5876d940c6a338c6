description: The errors of the Less compiler
install: npm install --save-dev less
languages: [less]
group: compiler
# A style sheet can load plugins.
loads-project-code: true
lint-command: ${PROGRAM} --lint --no-color ${ARGS} ${INPUT}
lint-imports: '@import\s*(?:\([^)]*\)\s*)?["'']([^"''\n]+)'
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^(?<kind>\\w*Error|[A-Z ]*WARNING): (?<message>.*) in (?<file>.+) on line (?<line>\\d+), column (?<column>\\d+):")
  | (.kind | endswith("Error")) as $stops
  | {file, message, range: span(.line; .column), severity: (if $stops then "error" else "warning" end), fatal: $stops}
import-args: [--include-path=, --global-var=, --modify-var=, --math=, --strict-units=, --js]
drop-args: [--source-map, --source-map-url, --depends, --clean-css, --compress]
fails-on: error
