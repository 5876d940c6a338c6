description: Configurable formatter for C, C++, Objective-C, C#, Java and D
install: apt install uncrustify
languages: [c, cpp, objc, cs, java, d]
group: format
lint-config-files: [uncrustify.cfg, .uncrustify.cfg]
format-command: ${PROGRAM} ${ARGS} --assume ${INPUT}
format-stdin: true
variants:
  # It does not look for a project's config. A `-c` wins over the variable.
  - if-config: '^\.?uncrustify\.cfg\n'
    then: {env: ['UNCRUSTIFY_CONFIG=${CONFIG}']}
hooks: [{id: [uncrustify]}]
import-args: [-c=, -l=]
drop-args: [--replace, --no-backup, --if-changed, --mtime, --prefix=, --suffix=, -o=]
path-args: [-f]
