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
ignore-files: ['gdformatrc#excluded_directories', '.gdformatrc#excluded_directories']
hooks: [{id: [gdformat]}]
import-args: [-l=, -s=]
other-job-args: [--dump-default-config]
