description: The Erlang compiler's errors and warnings
install: apt install erlang-base
languages: [erlang]
# It refuses a header.
files: ['*.erl']
group: compiler
# It has no flag for its version.
version-args: []
root-markers: [rebar.config, erlang.mk]
# A parse transform is code that the compiler runs.
loads-project-code: true
env: [ERL_CRASH_DUMP_SECONDS=0, ERLC_USE_SERVER=false]
lint-command: >-
  ${PROGRAM} +strong_validation +brief -I include -I ${DIR}/../include -I _build/default/lib -I deps
  ${ARGS} ${INPUT}
lint-imports: '(?m)^-include(?:_lib)?\(\s*"([^"]+)"'
lint-stream: both
lint-jq-input: lines
lint-columns: chars
lint-line-ends: lf
# Before OTP 26 it prints names in Latin-1, so only a header is told by its name.
lint-jq: |
  capture("^(?<file>.+?\\.[eh]rl):(?:(?<line>\\d+):(?:(?<column>\\d+):)?)? (?<warning>Warning: )?(?<message>.*)")
  | {
      file: (.file | if endswith(".hrl") then . else null end), message, range: span(.line // 1; .column),
      severity: (if .warning then "warning" else "error" end), fatal: (.warning == null)
    }
subcommands: [-Wall]
import-args: [-I=, -D=, -pa=, -pz=, -Werror]
fails-on: error
