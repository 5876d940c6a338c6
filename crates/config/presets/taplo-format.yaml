description: Taplo's TOML formatter
install: pip install taplo
languages: [toml]
programs: [taplo]
group: format
lint-config-files: [.taplo.toml, taplo.toml]
format-command: ${PROGRAM} format --colors never ${ARGS} --stdin-filepath ${INPUT} -
format-stdin: true
# `include` and `exclude` do not apply to standard input.
variants:
  - if-config: '(?m)^\s*(include|exclude)\s*='
    then:
      format-command: ${PROGRAM} format --colors never ${ARGS} ${INPUT}
      lint-glob-escape: brackets
      format-stdin: false
      format-inplace: true
hooks: [{id: [taplo-format, taplo]}]
subcommands: [format, fmt]
import-args: [-o=, -c=]
