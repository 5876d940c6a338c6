description: sqruff's fixes as a formatter
install: pip install sqruff
languages: [sql]
programs: [sqruff]
group: format
# No config chooses it, since that may be the linter's.
lint-extra-config-files: [.sqruff, .sqruff.ini, sqruff.toml, pyproject.toml]
ignore-files: [.sqruffignore, .sqlfluffignore]
loads-project-code: true
format-command: ${PROGRAM} fix ${ARGS} --stdin-filename ${INPUT} -
format-stdin: true
# It exits with 1 when findings are left, but also at a syntax error or a broken config.
format-exit-codes: [1]
lint-failure-pattern: '(?m)^(L:.*\| \?{4} \||Error loading config|Failed to parse).*'
min-version: '0.44'
hooks: [{id: [sqruff-fix]}]
subcommands: [fix]
drop-args: [-f=]
