description: Linter for OpenAPI, AsyncAPI and Arazzo descriptions
install: npm install --save-dev @stoplight/spectral-cli
languages: [yaml, json]
files:
  - '*{openapi,swagger,asyncapi,arazzo}*.{yaml,yml,json}'
  - '{api,oas,spec,*[._-]api,*[._-]oas}.{yaml,yml,json}'
  - '{api,apis,oas,openapi,swagger,asyncapi,spec,specs}/*.{yaml,yml,json}'
group: openapi
lint-config-files: [.spectral.yaml, .spectral.yml, .spectral.json, .spectral.js, .spectral.mjs]
# A ruleset can have functions.
loads-project-code: true
# It also reports on the files that this one refers to. `echo` tells the filter which is which.
lint-command: echo ${INPUT} && ${PROGRAM} lint --format json --quiet --ignore-unknown-format ${ARGS} --stdin-filepath ${INPUT}
posix-shell: true
lint-relative-paths: true
lint-stdin: true
lint-prewarm: true
lint-imports: '\$ref["'']?:\s*["'']?([^\s"''#:]+)'
lint-line-ends: lf
lint-jq-input: text
# A finding in another file goes on the first line.
lint-jq: |
  def plain: gsub("\\\\"; "/") | gsub("^\"?(\\./)?|\"?\\s*$"; "");
  capture("^(?<own>[^\\n]*)\\n(?<report>(?s:.*))") | (.own | plain) as $own
  | .report | select(test("\\S")) | fromjson
  | .[] | {message, rule: .code, severity: (.severity + 1), range, url: .documentationUrl} + (
    if (.source // $own | plain) == $own then {} else {
      message: "\(.source):\(.range.start.line + 1): \(.message)",
      range: span(1), related: [{file: .source, range, message}]
    } end
  )
hooks: [{id: [spectral, stoplightio/spectral-action]}]
subcommands: [lint]
import-args: [-r=, -e=, -F=, -D]
drop-args: [-f=, -o=]
fails-on: error
strict-if: '(-F|--fail-severity)[= ](warn|info|hint)'
