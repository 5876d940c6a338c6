description: Configurable style checks for Go
install: go install github.com/mgechev/revive@latest
languages: [go]
version-args: [-version]
lint-config-files: [revive.toml, .revive.toml]
lint-extra-config-files: ['~/revive.toml', '~/.config/revive.toml']
env: [GOPROXY=off]
# Some rules need the whole package, so it reads saved files.
lint-command: ${PROGRAM} -formatter json -config=${CONFIG} ${ARGS} ./...
lint-workspace: true
lint-line-ends: lf
lint-columns: bytes
lint-jq: |
  .[]? | .Position as {Start: $from, End: $to}
  | {
      file: $from.Filename, message: (.Failure | sub("^invalid file .*?:\\d+:\\d+: "; "")),
      severity: (if .Category == "validity" then "error" else .Severity end),
      rule: (.RuleName | select(. != "") // null),
      # A finding about a declaration spans its whole body.
      range: (if $to.Line == $from.Line and $to.Column > $from.Column
        then span($from.Line; $from.Column; $to.Line; $to.Column) else span($from.Line; $from.Column) end)
    }
lint-rule-pattern: ':\d+:\d+: \[([a-z-]+)\]'
lint-rule-url: https://revive.run/r#${RULE}
hooks: [{id: [go-revive], pass-filenames: false}]
import-args: [-exclude=]
drop-args: [-config=, -formatter=]
suppress:
  line: //revive:disable-line:${RULE}
  next-line: //revive:disable-next-line:${RULE}
  start: //revive:disable:${RULE}
  end: //revive:enable:${RULE}
  separator: ','
  position: first
  reads: '^//\s*revive:[a-z-]+:'
  # It takes a directive beside another comment for a part of that one.
  unless: {line: '^\s*//', start: '^\s*//'}
