description: The warnings of the AsciiDoc processor
install: gem install asciidoctor
languages: [asciidoc]
# It names a file without its folder, so there is no batch.
lint-command: ${PROGRAM} --embedded --base-dir ${DIR} ${ARGS} --out-file - -
lint-stdin: true
lint-prewarm: true
lint-imports: '(?m)^include::([^\[\n]+)\['
lint-failure-pattern: '(?m)^asciidoctor: FAILED'
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
lint-ignore-exit-code: true
# What it says of an included file is put on the first line.
lint-jq: |
  capture("^asciidoctor: (?<severity>INFO|WARNING|ERROR|FATAL): (<stdin>: line (?<line>\\d+): )?(?<message>.*)")
  | {message, severity: (.severity | ascii_downcase), range: span(.line // 1)}
import-args: [-a=, --attribute=, -d=, -S=, -v, --verbose, --failure-level=]
# An extension may write files.
drop-args: [-r=, --require=, -b=, --backend=, -o=, -D=, --destination-dir=, -R=, --source-dir=, -T=]
fails-on: error
strict-if: '(?i)--failure-level[= ](warn|info)'
