description: Style and bug checks for Ruby
install: gem install rubocop
languages: [ruby]
rank: 1
lint-config-files: [.rubocop.yml]
lint-extra-config-files: [.rubocop_todo.yml, .rubocop, .ruby-version, Gemfile.lock, '~/.rubocop.yml']
loads-project-code: true
lint-command: ${PROGRAM} --format json --force-exclusion --cache false ${ARGS} --stdin ${INPUT}
lint-stdin: true
lint-batch-command: ${PROGRAM} --format json --force-exclusion --cache false ${ARGS} ${INPUTS}
lint-prewarm: true
lint-columns: chars
lint-jq: |
  .files[] | .path as $file | .offenses[]
  | {
      file: $file, message, severity, rule: .cop_name,
      range: (.location | if .length == 0 then span(.start_line; .start_column)
        else span(.start_line; .start_column; .last_line; .last_column + 1) end),
      url: ((.cop_name | ascii_downcase
        | capture("^(?<department>bundler|gemspec|layout|lint|metrics|migration|naming|security|style)/(?<cop>.+)")
        | "https://docs.rubocop.org/rubocop/cops_\(.department).html#\(.department)\(.cop)") // null)
    }
lint-rule-pattern: '\b([A-Z]\w+(?:/[A-Z]\w+)+):'
suppress:
  line: '# rubocop:disable ${RULE}'
  start: '# rubocop:disable ${RULE}'
  end: '# rubocop:enable ${RULE}'
  separator: ', '
  position: last
  line-covers: code
  except: [Lint/Syntax]
