description: Shell script formatter
install: apt install shfmt
languages: [sh]
group: format
lint-config-files: [.editorconfig]
# Any style flag would make it ignore .editorconfig.
format-command: ${PROGRAM} ${ARGS} --filename ${INPUT}
format-stdin: true
