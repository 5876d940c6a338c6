description: Style and bug checks for Ruby
install: gem install rubocop
languages: [ruby]
rank: 1
lint-config-files: [.rubocop.yml]
lint-extra-config-files: [
  .rubocop_todo.yml, .rubocop, .config/.rubocop.yml, .config/rubocop/config.yml, .ruby-version, .tool-versions,
  Gemfile.lock, gems.locked, '~/.rubocop.yml', '~/.config/rubocop/config.yml',
]
lint-nested-config: walk
loads-project-code: true
# No flag undoes an -a or an --out in this variable. Put lasting options in `lint-args`.
unset-env: [RUBOCOP_OPTS]
lint-command: ${PROGRAM} --format json --force-exclusion --cache false ${ARGS} --stdin ${INPUT}
lint-stdin: true
lint-batch-command: ${PROGRAM} --format json --force-exclusion --cache false ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-prewarm: true
lint-columns: chars
lint-line-ends: lf
lint-jq: |
  .files[] | .path as $file | .offenses[]
  | {
      file: $file, message, severity, rule: .cop_name,
      range: (.location | if .length == 0 then span(.start_line; .start_column)
        else span(.start_line; .start_column; .last_line; .last_column + 1) end),
      url: ((.cop_name | ascii_downcase
        | capture("^(?<department>bundler|gemspec|layout|lint|metrics|migration|naming|security|style)/(?<cop>.+)")
        | "https://docs.rubocop.org/rubocop/latest/cops_\(.department).html#\(.department)\(.cop)") // null)
    }
lint-rule-pattern: '\b([A-Z]\w+(?:/[A-Z]\w+)+):'
# -a is the short name of both --autocorrect and the older --auto-correct.
fix-command: ${PROGRAM} -a --force-exclusion --cache false ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-faults: [Lint/Syntax]
list-command: ${PROGRAM} --list-target-files --cache false ${ARGS} ${INPUTS}
variants:
  # Its options file makes it write. That file is read from the working folder alone, while
  # .rubocop.yml is looked for above each file.
  - if-config: '(?s)^\.rubocop\n(.*\s)?["'']?(-[A-Za-z]*[aAxo]|--(a|safe-|fi|ou|ini|reg|prof|mem))'
    then:
      lint-command: >-
        cd ${CACHE} && ${PROGRAM} --format json --force-exclusion --cache false ${ARGS} --stdin ${INPUT}
      lint-batch-command: >-
        cd ${CACHE} && ${PROGRAM} --format json --force-exclusion --cache false ${ARGS} ${INPUTS}
      lint-walk: null
      list-command: null
judges-style: true
hooks: [{id: [rubocop]}]
import-args: [-c=, -r=, -l]
drop-args: [-f=, -o=, --server]
other-job-args: [--auto-gen-config, --regenerate-todo, --show-cops, --list-target-files]
suppress:
  line: '# rubocop:disable ${RULE}'
  start: '# rubocop:disable ${RULE}'
  end: '# rubocop:enable ${RULE}'
  separator: ', '
  position: last
  line-covers: code
  except: [Lint/Syntax]
  # Beside a comment that Style/CommentedKeyword reports, a directive would hide that too. So this
  # matches a keyword's line with any comment but one that starts as `:nodoc:` or `rubocop:` does.
  unless: {line: '^\s*(?:begin|class|def|end|module)\b[^#]*#\s*(?:[^r:\s]|r[^u]|:(?:[^n]|n[^o]|no[^d]))[^#]*$'}
  reads: '#\s*rubocop\s*:\s*(?:disable|enable|todo)\s+([A-Z]\w+(?:/\w+)*(?:\s*,\s*[A-Z]\w+(?:/\w+)*)*)'
quiet-rules:
  blocks: [Style/FrozenStringLiteralComment, Naming/FileName, Lint/UselessAssignment, Style/Documentation]
