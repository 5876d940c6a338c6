description: Formatter for Godot's GDScript
install: pip install gdtoolkit
languages: [gdscript]
group: format
lint-config-files: [gdformatrc, .gdformatrc]
# Its YAML loader builds any Python object that the config names.
loads-project-code: true
env: [PYTHONUTF8=1]
format-command: ${PROGRAM} ${ARGS} ${INPUT}
format-inplace: true
# Its excludes hold only when it walks a folder. The copy is all that a walk of the mirror finds, so
# `--check .` passes if the file is excluded or needs nothing.
variants:
  - if-config: excluded_directories
    then:
      format-command: ${PROGRAM} ${ARGS} --check . || ${PROGRAM} ${ARGS} ${INPUT}
hooks: [{id: [gdformat]}]
import-args: [-l=, -s=]
other-job-args: [--dump-default-config]
