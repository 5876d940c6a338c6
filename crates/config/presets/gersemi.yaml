description: CMake formatter that knows each command's keywords
install: pip install gersemi
languages: [cmake]
group: format
lint-config-files: [.gersemirc]
# Its config can name extensions in Python.
loads-project-code: true
env: [PYTHONUTF8=1, 'PYTHONPYCACHEPREFIX=${CACHE}/pycache']
# On standard input it prints nothing under `disable_formatting`.
format-command: ${PROGRAM} ${ARGS} ${--line-ranges=lines} --no-cache --in-place ${INPUT}
format-inplace: true
format-can-range: true
hooks: [{id: [gersemi]}]
import-args: [-l=, --definitions=*, --extensions=*]
drop-args: [-w=, --workers=, --warnings-as-errors]
