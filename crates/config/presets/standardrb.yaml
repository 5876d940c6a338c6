description: RuboCop with the fixed rules of Standard Ruby
install: gem install standard
languages: [ruby]
lint-config-files: [.standard.yml]
lint-extra-config-files: [.standard_todo.yml, .ruby-version, Gemfile.lock]
loads-project-code: true
# Its config can have `fix: true`.
lint-command: ${PROGRAM} --no-fix --format json --force-exclusion --cache false ${ARGS} --stdin ${INPUT}
lint-stdin: true
lint-batch-command: ${PROGRAM} --no-fix --format json --force-exclusion --cache false ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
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
judges-style: true
hooks: [{id: [standardrb, standardrb/standard-ruby-action]}]
drop-args: [-f=, -o=]
other-job-args: [--generate-todo, --lsp]
suppress:
  line: '# standard:disable ${RULE}'
  start: '# standard:disable ${RULE}'
  end: '# standard:enable ${RULE}'
  separator: ', '
  position: last
  line-covers: code
  except: [Lint/Syntax]
  reads: '#\s*(?:standard|rubocop)\s*:\s*(?:disable|enable|todo)\s+([A-Z]\w+(?:/\w+)*(?:\s*,\s*[A-Z]\w+(?:/\w+)*)*)'
