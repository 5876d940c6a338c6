description: Formatter for many dialects of SQL
install: npm install --save-dev sql-formatter
languages: [sql]
group: format
lint-config-files: [.sql-formatter.json]
format-command: ${PROGRAM} ${ARGS}
format-stdin: true
lint-cache: true
hooks: [{id: [sql-formatter]}]
import-args: [-l=, -c=]
drop-args: [-o=]
