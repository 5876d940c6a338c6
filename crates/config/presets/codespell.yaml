description: Finds common misspellings in any text
install: pip install codespell
languages: ['=']
group: spelling
lint-config-files: [.codespellrc, 'setup.cfg#codespell', 'pyproject.toml#tool.codespell']
lint-command: ${PROGRAM} --disable-colors --interactive 0 ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --disable-colors --interactive 0 ${ARGS} ${INPUTS}
lint-relative-paths: true
lint-cache: true
variants:
  # It would rewrite a file that it was given. Its `skip` does not apply to standard input.
  - if-config: 'write-changes|^-w'
    then:
      lint-command: ${PROGRAM} --disable-colors --interactive 0 ${ARGS} -
      lint-stdin: true
      lint-batch-command: null
      lint-cache: false
  # These name more files that decide its findings.
  - if-config: '(ignore-words|dictionary|exclude-file)\s*='
    then: {lint-cache: false}
lint-stream: stdout
lint-jq-input: text
# The rule is the word, which is what its comment takes. It applies a correction by itself only when
# there is one, with no remark after it.
lint-jq: |
  if test("(?m)^---$") then error("with `write-changes` in its config, it reports nothing") else . end
  | capture("(?m)^((?<piped>\\d+): .*\\n\\t|(?<file>[^\\t\\n].*?):(?<line>\\d+): )(?<message>(?<token>\\S+) ==> (?<words>[^|\\r\\n]*?)(?<remark> +\\| [^\\r\\n]*)?)\\r?$"; "g")
  | (.words | split(", ")) as $words | (($words | length) == 1 and .remark == null) as $safe | {
    file, message, token, rule: (.token | ascii_downcase), severity: "information",
    range: span(.line // .piped),
    fixes: [$words[] | {title: "Change to \(.)", safe: $safe, edits: [{text: .}]}]
  }
lint-rule-pattern: '(\S+) ==> '
suppress:
  line: 'codespell:ignore ${RULE}'
  next-line: 'codespell:ignore-next-line ${RULE}'
  separator: ','
  position: last
  except: ["*'*", '*-*']
