description: The Elixir compiler's errors and warnings
install: https://elixir-lang.org/install.html
languages: [elixir]
# To compile a script is to run it.
files: ['*.ex']
group: compiler
root-markers: [mix.exs]
loads-project-code: true
min-version: '1.16'
env: [ERL_CRASH_DUMP_SECONDS=0]
# The project's other modules come from its last build. What it compiles stays in the copy.
lint-command: >-
  ${PROGRAM} -pa "_build/dev/lib/*/ebin" --ignore-module-conflict -o lintmux-ebin ${ARGS} ${INPUT}
lint-copy: true
lint-stream: both
lint-jq-input: text
lint-columns: chars
lint-line-ends: lf
lint-jq: |
  [
    capture("(?m)^ *(?<severity>warning|error): (?<message>(?:.*\\n)+?)(?:^[ \\d]*│.*\\n)*^ *└─ (?:\\(\\w+ \\S+\\) )?(?<file>.+?):(?<line>\\d+)(?::(?<column>\\d+))?"; "g")
    | {file, severity, message: (.message | gsub("\\s+"; " ") | rtrimstr(" ")), range: span(.line; .column)}
  ] as $found
  # An exception in a macro or a module's body has a stack trace in place of a marked line.
  | $found[], (
    select(all($found[]; .severity != "error"))
    | capture("(?m)^== Compilation error in file (?<file>.+) ==\\n\\*\\* (?<message>.*)(?<trace>[\\s\\S]*)")
    | (.file as $file | .message + .trace | split("\($file):")[1] // "" | capture("^(?<line>\\d+)").line // 1) as $line
    | {file, message, severity: "error", range: span($line)}
  )
subcommands: [--warnings-as-errors]
drop-args: ['*']
fails-on: error
strict-if: --warnings-as-errors
