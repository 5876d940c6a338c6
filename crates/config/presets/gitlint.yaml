description: Checks the style of commit messages
install: pip install gitlint
languages: [gitcommit]
rank: 1
lint-config-files: [.gitlint]
loads-project-code: true
env: [PYTHONUTF8=1]
resident: python
lint-command: ${PROGRAM} ${ARGS} --msg-filename -
lint-stdin: true
# Python would leave __pycache__ beside the project's own rules.
variants:
  - if-config: extra-path
    then:
      env: [PYTHONUTF8=1, 'PYTHONPYCACHEPREFIX=${CACHE}/pycache']
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: unicode
lint-jq: |
  capture("^(?<line>\\d+|-): (?<rule>[A-Z]+\\d+) (?<message>.*?)(?:: \".*\")?\\s*$")
  | {message, rule, severity: "warning", range: span((.line | tonumber?) // 1)}
lint-token-pattern: "the word '([^']+)'"
lint-rule-pattern: '^(?:\d+|-): ([A-Z]+\d+) '
lint-rule-url: https://jorisroovers.com/gitlint/latest/rules/builtin_rules/
judges-style: true
hooks: [{id: [gitlint]}]
drop-args: ['*']
