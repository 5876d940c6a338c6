description: pgFormatter, for PostgreSQL's SQL and PL/pgSQL
install: apt install pgformatter
languages: [sql]
group: format
lint-config-files: [.pg_format]
lint-extra-config-files: ['~/.pg_format']
# Its config can ask for HTML, or name a file to write.
format-command: ${PROGRAM} ${ARGS} --format text --output - -
format-stdin: true
hooks: [{id: [pg_format]}]
import-args: [-c=, -s=, -u=, -U=, -f=, -w=, -W=, -p=, -b, -B, -e, -g, -k, -L, -t, -T, -C]
drop-args: [--inplace, -o=, --anonymize, --maxlength=]
