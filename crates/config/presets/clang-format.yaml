description: Formatter for C, C++, Objective-C and Protocol Buffers
install: pip install clang-format
languages: [c, cpp, objc, proto]
group: format
lint-config-files: [.clang-format, _clang-format]
format-command: ${PROGRAM} ${--lines=linePair} ${ARGS} --assume-filename=${INPUT}
format-stdin: true
format-can-range: true
