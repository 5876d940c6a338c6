description: Formatter for C, C++, Objective-C and Protocol Buffers
install: pip install clang-format
languages: [c, cpp, objc, proto]
group: format
lint-config-files: [.clang-format, _clang-format]
lint-extra-config-files: [.clang-format-ignore]
format-command: ${PROGRAM} ${--lines=linePair} ${ARGS} --assume-filename=${INPUT}
lint-cache: true
format-stdin: true
format-can-range: true
# For an ignored file it prints nothing. Its patterns are not those of .gitignore.
variants:
  - if-config: '^\.clang-format-ignore\n'
    then:
      format-command: ${PROGRAM} -i ${--lines=linePair} ${ARGS} ${INPUT}
      format-stdin: false
      format-inplace: true
hooks: [{id: [clang-format]}]
import-args: [-style=]
drop-args: [--dry-run, --Werror]
