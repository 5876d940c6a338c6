description: Finds common misspellings in any text
install: pip install codespell
languages: ['=']
group: spelling
lint-config-files: [.codespellrc, 'setup.cfg#codespell', 'pyproject.toml#tool.codespell']
resident: codespell.py
lint-command: ${PROGRAM} --disable-colors --interactive 0 ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --disable-colors --interactive 0 ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-relative-paths: true
lint-cache: true
variants:
  # No flag undoes `write-changes`. It takes any abbreviation of that key, the flag as another key's
  # value, and options from more files. In a copy, it lists what it fixed on standard error.
  - if-config: '(?i:(^|[\s"''{,.])w(r[a-z-]*)?["'']?\s*[=:])|(^|[=:][\s"''\[]*)(-[a-zA-Z]*w|--w|@)|\\[uUx]0*[567]|^--(conf|to)'
    then:
      lint-command: ${PROGRAM} --disable-colors --interactive 0 --quiet-level 34 ${ARGS} ${INPUT}
      lint-copy: true
      lint-stream: both
      lint-batch-command: null
      lint-cache: false
      posix-shell: true
      list-command: yes n | ${PROGRAM} --disable-colors ${ARGS} --interactive 1 ${INPUTS}
  # These name more files that decide its findings.
  - if-config: '(ignore-words|dictionary|exclude-file)\s*='
    then: {lint-cache: false}
lint-stream: stdout
lint-jq-input: text
lint-line-ends: cr
# The rule is the word, which is what its comment takes. It applies a correction by itself only when
# there is one, with no remark after it.
lint-jq: |
  if test("(?m)^FIXED: ") and (test("(?m)^  .+ ==> ") | not)
  then error("with `write-changes` in its config, this version does not say what it found") else . end
  | (capture("(?m)^(?<file>[^\\s:>][^:\\n]*): (?<words>\\S+ ==> [^\\r\\n]*)"; "g") | select(.file != "FIXED")
    | {file, message: "In the file's name, \(.words)", severity: "information", range: span(1)}),
  (capture("(?m)^(  )?(?<file>[^\\t\\n].*?):(?<line>\\d+): (?<message>(?<token>\\S+) ==> (?<words>[^|\\r\\n]*?)(?<remark> +\\| [^\\r\\n]*)?)\\r?$"; "g")
  | (.words | split(", ")) as $words | (($words | length) == 1 and .remark == null) as $safe | {
    file, message, token, rule: (.token | ascii_downcase), severity: "information",
    range: span(.line),
    fixes: [$words[] | {title: "Change to \(.)", safe: $safe, edits: [{text: .}]}]
  })
lint-rule-pattern: '(\S+) ==> '
fix-command: ${PROGRAM} --write-changes --interactive 0 ${ARGS} ${INPUTS}
fix-exit-codes: [65]
fix-reports: independent
# Its `skip` holds for folders only when it walks them.
list-command: ${PROGRAM} --disable-colors --interactive 0 ${ARGS} ${INPUTS}
hooks: [{id: [codespell, codespell-project/actions-codespell]}]
import-args: [
  -L=, -I=, -S=, -D=, -x=, -r=, -f, -H, --regex=, --ignore-regex=, --ignore-multiline-regex=,
  --uri-regex=, --ignore-words-list=, --uri-ignore-words-list=,
]
drop-args: [-q=, -i=, -A=, -B=, -C=, --context=, --after-context=, --before-context=]
suppress:
  line: 'codespell:ignore ${RULE}'
  next-line: 'codespell:ignore-next-line ${RULE}'
  separator: ','
  position: last
  except: ["*'*", '*-*']
