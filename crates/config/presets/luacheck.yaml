description: Finds unused and undefined variables in Lua
install: luarocks install luacheck
languages: [lua]
rank: 1
lint-config-files: [.luacheckrc]
lint-extra-config-files: ['~/.config/luacheck/.luacheckrc']
loads-project-code: true
lint-command: ${PROGRAM} --formatter plain --codes --ranges ${ARGS} --no-cache --filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} --formatter plain --codes --ranges ${ARGS} --no-cache ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-failure-pattern: '(?m)^.+: I/O error \('
lint-jq-input: lines
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<from>\\d+)-(?<to>\\d+): \\((?<kind>[EW])(?<rule>\\d+)\\) (?<message>.*)")
  | {
      file, message, rule, severity: (if .kind == "E" then "error" else "warning" end),
      range: span(.line; .from; .line; .to | tonumber + 1),
      tags: [select(.rule | startswith("21")) | "unnecessary"]
    }
lint-rule-pattern: '\([EW](\d+)\)'
lint-rule-url: https://luacheck.readthedocs.io/en/stable/warnings.html
hooks: [{id: [luacheck, lunarmodules/luacheck]}]
import-args: [
  --globals=*, --read-globals=*, --new-globals=*, --new-read-globals=*, --not-globals=*, --ignore=*, -i=*,
  --enable=*, -e=*, --only=*, -o=*, --exclude-files=*, --include-files=*, -g, -u, -r, -a, -s, -c, -d, -t, -m,
]
drop-args: [-j=]
suppress:
  line: '-- luacheck: ignore ${RULE}'
  file: '-- luacheck: ignore ${RULE}'
  start: '-- luacheck: push ignore ${RULE}'
  end: '-- luacheck: pop'
  separator: ' '
  position: alone
  line-covers: code
  except: ['0*']
  reads: '^--\s*luacheck:\s*(?:push\s+)?ignore\s+[^,]*$'
quiet-rules:
  blocks: ['W11[1-3]', W211]
