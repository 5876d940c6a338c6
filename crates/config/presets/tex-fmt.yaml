description: LaTeX formatter
install: cargo install tex-fmt
languages: [tex, bib]
group: format
lint-config-files: [tex-fmt.toml]
lint-extra-config-files: ['~/.config/tex-fmt/tex-fmt.toml']
format-command: ${PROGRAM} --stdin ${ARGS}
format-stdin: true
hooks: [{id: [tex-fmt]}]
import-args: [-n, -l=, -t=]
drop-args: [--print, --fail-on-change, --recursive]
