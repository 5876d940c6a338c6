description: Checks Perl against best practices
install: cpan Perl::Critic
languages: [perl]
rank: 1
lint-config-files: [.perlcriticrc]
lint-extra-config-files: ['~/.perlcriticrc']
loads-project-code: true
lint-command: ${PROGRAM} --quiet --nocolor --verbose "%f:%l:%c:%s:%p %m\n" ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --quiet --nocolor --verbose "%f:%l:%c:%s:%p %m\n" ${ARGS} ${INPUTS}
lint-batch-size: 1000
# It goes on without a file that it cannot parse, or a policy that it cannot load.
lint-failure-pattern: '(?m)^(Problem while critiquing|Fatal error while critiquing|Policy ".*" is not installed)'
lint-jq-input: lines
lint-line-ends: cr
lint-columns: bytes
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):(?<level>\\d):(?<rule>\\S+) (?<message>.*)")
  | {file, message, rule, severity: (if .level >= "4" then "warning" else "info" end), range: span(.line; .column)}
lint-rule-pattern: '\b([A-Z]\w+::(?:Prohibit|Require|Protect)\w+)'
lint-rule-url: https://metacpan.org/pod/Perl::Critic::Policy::${RULE}
judges-style: true
hooks: [{id: [perlcritic]}]
import-args: [-1, -2, -3, -4, -5, -p=, --profile=]
suppress:
  line: '## no critic (${RULE})'
  start: '## no critic (${RULE})'
  end: '## use critic'
  separator: ', '
  position: first
  line-covers: code
  # Hidden on one statement, these move to the next.
  file-only: ['*RequireUseStrict', '*RequireUseWarnings']
  reads: '^##\s*no\s+critic\s*\(\s*'
