description: Zig's formatter
install: https://ziglang.org/download/
languages: [zig]
programs: [zig, python-zig]
version-args: [version]
group: format
lint-config-files: [build.zig, build.zig.zon]
format-command: ${PROGRAM} fmt --color off --stdin ${ARGS}
format-stdin: true
chosen-by: []
subcommands: [fmt]
drop-args: ['*']
