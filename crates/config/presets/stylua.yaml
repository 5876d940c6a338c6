description: Lua formatter
install: cargo install stylua
languages: [lua]
group: format
lint-config-files: [stylua.toml, .stylua.toml]
format-command: >-
  ${PROGRAM} --search-parent-directories --respect-ignores ${--range-start=byteStart}
  ${--range-end=byteEnd} ${ARGS} --stdin-filepath ${INPUT} -
format-stdin: true
format-can-range: true
hooks: [{id: [stylua, stylua-system, stylua-github, johnnymorganz/stylua-action]}]
drop-args: [-g=, --glob=]
