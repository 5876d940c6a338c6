description: Swift formatter
install: brew install swiftformat
languages: [swift]
group: format
lint-config-files: [.swiftformat]
lint-extra-config-files: [.swift-version]
format-command: ${PROGRAM} stdin --quiet ${ARGS} --stdinpath ${INPUT}
format-stdin: true
hooks: [{id: [swiftformat]}]
drop-args: ['*']
