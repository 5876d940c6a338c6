description: Finds dead code in the paths that its config lists
install: pip install vulture
languages: [python]
group: dead-code
lint-config-files: ['pyproject.toml#tool.vulture.paths']
root-markers: [pyproject.toml]
# Given one file, it would call everything unused that only other files use.
lint-command: ${PROGRAM} ${ARGS}
lint-workspace: true
lint-failure-pattern: '(?m)^Error: Could not read file .*'
lint-stream: both
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+): (?<message>(unused \\w+ '(?<token>[^']+)')?.*)")
  | {file, message, token, range: span(.line)} + if .message | test("% confidence") then
      {severity: "warning", tags: ["unnecessary"]}
    else
      {severity: "error"}
    end
hooks: [{id: [vulture], pass-filenames: false}]
import-args: [.]
other-job-args: [--make-whitelist]
