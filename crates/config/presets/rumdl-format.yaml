description: rumdl's Markdown formatter
install: pip install rumdl
languages: [markdown]
programs: [rumdl]
group: format
# No config chooses it, since that may be the linter's.
lint-extra-config-files: [.rumdl.toml, rumdl.toml, pyproject.toml]
ignore-files: [.markdownlintignore]
# Its config can name programs to run on code blocks.
loads-project-code: true
format-command: ${PROGRAM} fmt --no-cache --silent ${ARGS} --stdin --stdin-filename ${INPUT}
format-stdin: true
hooks: [{id: [rumdl-fmt]}]
subcommands: [fmt]
import-args: [-c=, -d=, -e=]
