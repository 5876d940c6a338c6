description: The LLVM D compiler's errors and warnings
install: apt install ldc
languages: [d]
group: compiler
root-markers: [dub.json, dub.sdl]
lint-extra-config-files: [ldc2.conf]
# An ldc2.conf in the working folder can load compiler plugins.
loads-project-code: true
lint-command: ${PROGRAM} -o- -vcolumns -wi -verrors=0 -I=source -I=src -J=views ${ARGS} ${INPUT}
lint-imports: '\bimport\s+(?:\w+\s*=\s*)?([\w.]+)'
lint-stream: stderr
lint-jq-input: lines
lint-columns: bytes
lint-line-ends: unicode
lint-jq: |
  reduce ((., inputs)
    | capture("^(?<file>\\S.*?)(?<mixin>-mixin-(?<at>\\d+))?\\((?<line>\\d+)(?:,(?<column>\\d+))?\\): (?:(?<kind>Error|Warning|Deprecation):| +) (?<message>.*)")
    | {file, kind, message, range: (if .mixin then span(.at) else span(.line; .column) end)}) as $next ([];
    if $next.kind then . + [$next] elif length > 0 then .[-1].related += [$next | del(.kind)] else . end)
  | .[] | {
      file, message, range, related, fatal: (.kind == "Error"),
      severity: (if .kind == "Error" then "error" else "warning" end),
      tags: [select(.kind == "Deprecation") | "deprecated"]
    }
subcommands: [-o-]
import-args: [-I=, -J=]
fails-on: error
