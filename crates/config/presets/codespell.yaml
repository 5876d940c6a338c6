description: Finds common misspellings in any text
install: pip install codespell
languages: ['=']
group: spelling
lint-config-files: [.codespellrc, 'setup.cfg#codespell', 'pyproject.toml#tool.codespell']
# Standard input only: with `write-changes` in its config it rewrites the files that it is given.
# So its `skip` does not apply; use lintmux's `overrides` or `exclude`.
lint-command: ${PROGRAM} --disable-colors --interactive 0 ${ARGS} -
lint-stdin: true
lint-prewarm: true
lint-stream: stdout
lint-jq-input: text
# The rule is the word, which is what its comment takes. It applies a correction by itself only when
# there is one, with no remark after it.
lint-jq: |
  capture("(?m)^(?<line>\\d+): .*\\n\\t(?<message>(?<token>\\S+) ==> (?<words>[^|\\r\\n]*?)(?<remark> +\\| [^\\r\\n]*)?)\\r?$"; "g")
  | (.words | split(", ")) as $words | (($words | length) == 1 and .remark == null) as $safe | {
    message, token, rule: (.token | ascii_downcase), severity: "information", range: span(.line),
    fixes: [$words[] | {title: "Change to \(.)", safe: $safe, edits: [{text: .}]}]
  }
suppress:
  line: 'codespell:ignore ${RULE}'
  separator: ','
