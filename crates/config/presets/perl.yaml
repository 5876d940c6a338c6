description: The Perl interpreter's own compile errors and warnings
install: apt install perl
languages: [perl]
group: compiler
# It runs `BEGIN` blocks and the modules that the file uses.
loads-project-code: true
lint-command: ${PROGRAM} -c ${ARGS} ${INPUT}
lint-imports: '(?m)^\s*(?:use|require)\s+(?:\w+::)*([A-Z]\w*)'
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
# Warnings look like errors, so only the last line tells them apart.
lint-jq: |
  (if test(" syntax OK\\s*$") then "warning" else "error" end) as $severity
  | [split("\n")[]
    | capture("^(?<text>.+) at (?<file>.+?) line (?<line>\\d+)(?:, <\\w*> (?:line|chunk) \\d+)?(?:\\.|(?<near>, .*))\\s*$")
    | {file, line, message: (.text + (.near // ""))}]
  | . as $all | .[] | . as $own
  | if .message | startswith("BEGIN failed--") then
      select(all($all[]; . == $own or .file != $own.file or .line != $own.line))
    # The cause is in the module.
    elif .message == "Compilation failed in require" then .message += ": \($all[0] | "\(.file):\(.line): \(.message)")"
    end
  | {file, message, severity: $severity, range: span(.line)}
lint-token-pattern: '(?:symbol "|variable |Bareword ")([$@%]?\w+)'
subcommands: [-c, -wc, -cw]
import-args: [-I=, -w, -T]
fails-on: error
