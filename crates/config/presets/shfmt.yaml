description: Shell script formatter
install: apt install shfmt
languages: [sh]
group: format
lint-config-files: [.editorconfig]
# Any style flag would make it ignore .editorconfig.
format-command: ${PROGRAM} ${ARGS} --filename ${INPUT}
format-stdin: true
# Before 3.8, `ignore` holds only when it walks a folder. The copy is all that a walk of the mirror
# finds, so `-d .` passes if the file is ignored or needs nothing.
variants:
  - if-config: '(?im)^\s*ignore\s*=\s*true'
    then:
      format-command: ${PROGRAM} ${ARGS} -d . || ${PROGRAM} ${ARGS} -w ${INPUT}
      format-stdin: false
      format-inplace: true
chosen-by: []
hooks: [{id: [shfmt, shfmt-src, shfmt-docker]}]
import-args: [-i=, -ln=, -ci, -bn, -sr, -fn, -kp, -s]
