description: Formatter for free-form Fortran
install: pip install fprettify
languages: [fortran]
files: ['*.[fF]{90,95,03,08}']
group: format
lint-config-files: [.fprettify.rc]
lint-extra-config-files: ['~/.fprettify.rc']
# It exits with 0 even when it gives up, but then prints no text.
format-command: ${PROGRAM} ${ARGS} --stdout ${INPUT}
hooks: [{id: [fprettify]}]
import-args: [-c=, -i=, -l=, -w=, --case====]
drop-args: [--recursive, -e=, -f=, --stdout]
