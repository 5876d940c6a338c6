description: RuboCop's layout corrections for Ruby
install: gem install rubocop
languages: [ruby]
programs: [rubocop]
group: format
# Most projects that have this file only lint with it.
root-markers: [.rubocop.yml]
lint-extra-config-files: [.rubocop.yml, .rubocop_todo.yml, .rubocop, '~/.rubocop.yml']
loads-project-code: true
unset-env: [RUBOCOP_OPTS]
format-command: >-
  ${PROGRAM} --fix-layout --force-exclusion --cache false --fail-level fatal --stderr ${ARGS} --stdin ${INPUT}
format-stdin: true
format-batch-command: >-
  ${PROGRAM} --fix-layout --force-exclusion --cache false --fail-level fatal ${ARGS} ${INPUTS}
variants:
  # Its options file, which is read from the working folder alone, can make it write or correct more.
  - if-config: '^\.rubocop\n'
    then:
      format-batch-command: null
      format-command: >-
        cd ${CACHE} &&
        ${PROGRAM} --fix-layout --force-exclusion --cache false --fail-level fatal --stderr ${ARGS} --stdin ${INPUT}
subcommands: [-x, --fix-layout]
import-args: [-c=, -r=]
drop-args: [-f=, -o=, --server]
