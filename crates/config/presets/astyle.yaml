description: Artistic Style, an indenter for C, C++, Objective-C, C# and Java
install: apt install astyle
languages: [c, cpp, objc, cs, java]
group: format
lint-config-files: [.astylerc, _astylerc]
# Only a file's name tells it the language.
format-command: ${PROGRAM} ${ARGS} --quiet --suffix=none --ignore-exclude-errors-x ${INPUT}
format-inplace: true
variants:
  # With `recursive` it refuses a name that has no wildcard, and with `dry-run` it writes nothing.
  - if-config: '(?m)^[^#\n]*(\brecursive\b|\bdry-run\b|(?<![\w=-])-[rR]\b)'
    then:
      format-command: ${PROGRAM} --options=${CONFIG} ${ARGS}
      format-stdin: true
      format-inplace: false
  - if-config: '^[._]astylerc\n'
    then:
      format-command: ${PROGRAM} --project ${ARGS} --quiet --suffix=none --ignore-exclude-errors-x ${INPUT}
hooks: [{id: [astyle]}]
import-args: [-A=, -s=, -k=, -W=, -p, -H, -U, -j, -c, -S, -K, -N]
drop-args: [--recursive, --dry-run, --suffix=, --exclude=, --formatted, --error-on-changes]
