description: Finds unused and implicit imports in Perl
install: cpanm App::perlimports
languages: [perl]
group: imports
lint-config-files: [perlimports.toml, .perlimports.toml]
lint-extra-config-files: ['~/.config/perlimports/perlimports.toml']
# It loads each module to see what that exports.
loads-project-code: true
lint-command: ${PROGRAM} --lint ${ARGS} --read-stdin --filename ${INPUT}
lint-stdin: true
lint-batch-command: ${PROGRAM} --lint ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-imports: '(?m)^\s*(?:use|require)\s+(?:\w+::)*([A-Z]\w*)'
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  # It encodes a file's name as UTF-8 twice.
  def decoded: gsub("(?<bytes>[\u00c2-\u00f4][\u0080-\u00bf]+)";
    .bytes | explode | [reduce .[1:][] as $byte (.[0] % pow(2; 7 - length); . * 64 + $byte % 64)] | implode);
  capture("^❌ (?<module>\\S+) \\((?<reason>.*?)\\) at (?<file>.+) line (?<line>\\d+)")
  | {file: (.file | decoded), message: "\(.module): \(.reason)", severity: "warning", range: span(.line), token: .module}
fix-command: ${PROGRAM} --inplace-edit ${ARGS} ${INPUTS}
hooks: [{id: [perlimports]}]
drop-args: [--lint, --inplace-edit, --read-stdin]
path-args: [-f, --filename]
other-job-args: [--create-config-file]
