description: Checks Java against a coding standard
install: apt install checkstyle
languages: [java]
lint-config-files: [checkstyle.xml, config/checkstyle/checkstyle.xml]
lint-extra-config-files: ['*suppressions.xml', 'config/checkstyle/*.xml']
loads-project-code: true
lint-command: ${PROGRAM} -c ${CONFIG} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} -c ${CONFIG} ${ARGS} ${INPUTS}
lint-batch-size: 1000
# A file that it cannot parse ends the run, after the findings of those before it.
lint-failure-pattern: '(?m)^com\.puppycrawl\.\S+Exception: '
# No flag undoes `cacheFile`, so it gets the config without it.
variants:
  - if-config: '["'']cacheFile["'']'
    then:
      posix-shell: true
      lint-command: >-
        tr '\n' '\r' <${CONFIG} | sed -E 's/<property[^>]*.cacheFile.[^>]*(\/>|>[^<]*<\/property>)//'
        | ${PROGRAM} -c /dev/stdin ${ARGS} ${INPUT}
      lint-batch-command: >-
        tr '\n' '\r' <${CONFIG} | sed -E 's/<property[^>]*.cacheFile.[^>]*(\/>|>[^<]*<\/property>)//'
        | ${PROGRAM} -c /dev/stdin ${ARGS} ${INPUTS}
lint-jq-input: lines
lint-line-ends: cr
lint-columns: utf16
lint-tab-width: 8
# The plain format names a check as the config does. The XML gives its Java class.
lint-jq: |
  capture("^\\[(?<level>[A-Z]+)\\] (?<file>.+?):(?<line>\\d+):(?:(?<column>\\d+):)? (?<message>.*) \\[(?<rule>[^\\]]+)\\]")
  | {file, message, rule, severity: (.level | ascii_downcase), range: span(.line; .column)}
lint-rule-pattern: '\[(\w+)\]$'
drop-args: [-c=, -f=, -o=]
fails-on: error
