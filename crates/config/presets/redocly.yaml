description: Redocly's linter for OpenAPI, AsyncAPI and Arazzo descriptions
install: npm install --save-dev @redocly/cli
languages: [yaml, json]
# It fails on a file that is only a part of a description.
files: ['{openapi,swagger,asyncapi,arazzo}.{yaml,yml,json}', '*[._-]{openapi,swagger,asyncapi,arazzo,oas}.{yaml,yml,json}']
group: openapi
lint-config-files: [redocly.yaml, redocly.yml, .redocly.yaml, .redocly.yml]
lint-extra-config-files: [.redocly.lint-ignore.yaml]
loads-project-code: true
env: [REDOCLY_TELEMETRY=off, REDOCLY_SUPPRESS_UPDATE_NOTICE=true]
# Only this format has places in every version.
lint-command: ${PROGRAM} lint --format github-actions --max-problems 100000 ${ARGS} ${INPUT}
lint-relative-paths: true
lint-imports: '\$ref["'']?:\s*["'']?([^\s"''#:]+)'
lint-failure-pattern: '(?m)^Something went wrong'
lint-stream: both
lint-jq-input: text
lint-line-ends: lf
# A finding in a file that it refers to goes on the first line. So it has no batch.
lint-jq: |
  def decoded: gsub("%0A"; "\n") | gsub("%0D"; "") | gsub("%3A"; ":") | gsub("%2C"; ",") | gsub("%25"; "%");
  ((capture("(?m)^validating (?<own>.+?)( using lint rules for api .*)?\\.\\.\\.").own) // error(.)) as $own
  | split("\n")[]
  | (capture("^::(?<severity>\\w+) title=(?<rule>[^,]*),file=(?<file>[^,]*),line=(?<a>\\d+),col=(?<b>\\d+)(,endLine=(?<c>\\d+),endColumn=(?<d>\\d+))?::(?<text>.*)")
    | (.text | decoded) as $text | {
      file: (.file | decoded), rule: (.rule | decoded), severity, range: span(.a; .b; .c; .d),
      message: ($text | sub("\\s*(Reference: \\S+)?\\s*$"; "") | gsub("\n\n"; "\n")),
      url: (($text | capture("Reference: (?<url>\\S+)").url) // null)
    }
    | if .file == ($own | ltrimstr("./")) then . else . + {
      file: null, message: "\(.file):\(.range.start.line + 1): \(.message)",
      range: span(1), related: [{file, range, message}]
    } end),
    (capture("^  - (?<message>.*) in \"(?<file>.+)\" \\((?<line>\\d+):(?<column>\\d+)\\)")
      | {file, message, fatal: true, range: span(.line; .column)})
subcommands: [lint]
hooks: [{id: [redocly-lint]}]
import-args: [--skip-rule=, --extends=]
drop-args: [--max-problems=]
other-job-args: [--generate-ignore-file]
fails-on: error
