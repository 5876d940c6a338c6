description: Elixir's formatter
install: https://elixir-lang.org/install.html
languages: [elixir]
programs: [mix]
group: format
lint-config-files: [.formatter.exs]
lint-extra-config-files: [mix.exs, config/config.exs, config/dev.exs]
# The project's own .formatter.exs leads to those of its subfolders.
root-markers: [mix.exs]
loads-project-code: true
env: ['MIX_BUILD_ROOT=${CACHE}', MIX_QUIET=1, HEX_OFFLINE=1, ERL_CRASH_DUMP_SECONDS=0]
min-version: '1.14'
format-command: ${PROGRAM} format ${ARGS} --stdin-filename ${INPUT} -
format-stdin: true
format-batch-command: ${PROGRAM} format ${ARGS} ${INPUTS}
# What a config prints, or the build of a plugin, would become part of the text.
variants:
  - if-config: '\bplugins:|\bIO\.|\bdbg\b'
    then:
      format-command: ${PROGRAM} format ${ARGS} ${INPUT}
      format-stdin: false
      format-inplace: true
      lint-glob-escape: backslash
hooks: [{id: [mix-format]}]
subcommands: [format]
drop-args: ['*']
