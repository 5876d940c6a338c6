description: Finds bugs, needless code and style faults in Go
install: go install honnef.co/go/tools/cmd/staticcheck@latest
languages: [go]
programs: [staticcheck, go-staticcheck]
requires: [go]
version-args: [-version]
rank: 1
lint-config-files: [staticcheck.conf]
lint-extra-config-files: [go.mod, go.work]
root-markers: [go.mod]
require-marker: true
loads-project-code: true
env: [GOPROXY=off]
lint-command: ${PROGRAM} -f json ${ARGS} ./...
lint-workspace: true
lint-failure-pattern: '(?m)^warning: .* matched no packages'
lint-line-ends: lf
lint-columns: bytes
lint-jq: |
  if .location.line > 0 then
    {
      file: .location.file,
      message,
      range: (if .end.line > 0 then span(.location.line; .location.column; .end.line; .end.column)
        else span(.location.line; .location.column) end),
      related: [.related[]? | {file: .location.file, range: span(.location.line; .location.column), message}],
      tags: [{U1000: "unnecessary", SA1019: "deprecated"}[.code] // empty]
    }
    + if .code | test("^[A-Z]+\\d+$") then {rule: .code, severity: "warning"} else {severity: "error", fatal: true} end
  else
    # Newer releases pass the compiler's output on as one message with no place.
    [.message | split("\n")[] | capture("^(?<file>.+?\\.go):(?<line>\\d+):(?<column>\\d+): (?<message>.*)")] as $errors
    | if $errors == [] then error([.location.file, .message] | map(select(. != "")) | join(": "))
      else $errors[] | {file, message, severity: "error", fatal: true, range: span(.line; .column)} end
  end
lint-rule-pattern: '\(([A-Z]+\d+)\)$'
lint-rule-url: https://staticcheck.dev/docs/checks/#${RULE}
hooks:
  - {id: [go-staticcheck-mod, go-staticcheck-repo-mod], pass-filenames: false}
  - {id: [dominikh/staticcheck-action]}
import-args: [-checks=, -tags=, -go=]
drop-args: [-f=]
suppress:
  next-line: //lint:ignore ${RULE} ${REASON}
  file: //lint:file-ignore ${RULE} ${REASON}
  separator: ','
  except: [compile]
  reads: '^//lint:(?:file-)?ignore '
