description: Finds code smells in Ruby
install: gem install reek
languages: [ruby]
group: design
lint-config-files: [.reek.yml]
lint-extra-config-files: ['~/.reek.yml']
# Its config names folders from the working folder.
lint-relative-paths: true
lint-command: ${PROGRAM} --format json --force-exclusion ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --format json --force-exclusion ${ARGS} ${INPUTS}
lint-batch-size: 1000
# It goes on without a file that it cannot parse.
lint-failure-pattern: "Source '.*' cannot be processed by Reek"
lint-stream: stdout
lint-line-ends: lf
lint-jq: |
  .[] | {
    file: .source, message: "\(.context) \(.message)", rule: .smell_type, url: .documentation_link,
    severity: "warning", range: span(.lines[0]), token: .name,
    related: [.source as $file | .lines[1:][] | {file: $file, range: span(.), message: "Also here"}]
  }
judges-style: true
hooks: [{id: [reek]}]
import-args: [-c=]
drop-args: [-f=]
other-job-args: [--todo, -t, --list, -l]
