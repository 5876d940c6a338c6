description: Finds common mistakes in LaTeX
install: apt install lacheck
languages: [tex]
# It has no flag for its version.
version-args: []
# It reads one file, and looks for those of `\input` in the working folder.
lint-command: ${PROGRAM} ${INPUT} ${ARGS}
lint-imports: '\\(?:input|include)\s*\{([^}]+)\}'
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^\"(?<file>.+?)\", line (?<line>\\d+): (?:<- |-> )?(?<message>.*)")
  | {file, message, severity: "warning", range: span(.line)}
lint-token-pattern: '"(.+)"$'
judges-style: true
hooks: [{id: [lacheck]}]
# It always exits with 0.
fails-on: error
