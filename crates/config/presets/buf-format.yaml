description: Buf's formatter for Protocol Buffers
install: npm install --save-dev @bufbuild/buf
languages: [proto]
programs: [buf]
group: format
# Many projects have this file and do not format with it.
root-markers: [buf.yaml]
lint-extra-config-files: [buf.yaml, buf.work.yaml]
# It prints nothing for an excluded file.
format-command: ${PROGRAM} format --write ${ARGS} ${INPUT}
format-inplace: true
hooks: [{id: [buf-format], pass-filenames: false}]
subcommands: [format]
drop-args: ['*']
