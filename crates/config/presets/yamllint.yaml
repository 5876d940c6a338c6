description: Checks YAML for syntax, duplicate keys and style
install: pip install yamllint
languages: [yaml]
rank: 1
lint-config-files: [.yamllint, .yamllint.yaml, .yamllint.yml]
lint-extra-config-files: [.yamlignore, .gitignore, '~/.config/yamllint/config']
resident: yamllint.py
lint-command: ${PROGRAM} --format parsable ${ARGS} -
lint-stdin: true
lint-prewarm: true
combine-variants: true
variants:
  # Ignoring a file or a rule by path works only when it is given the file.
  - if-config: '(?m)\bignore(-from-file)?["'']?\s*:|\bextends["'']?:\s*+(?!default|relaxed)|^(-c|-d|--config)'
    then:
      lint-command: ${PROGRAM} --format parsable ${ARGS} ${INPUT}
      lint-stdin: false
  # It names other kinds of file.
  - if-config: yaml-files
    then: {lint-cache: false}
lint-batch-command: ${PROGRAM} --format parsable ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-relative-paths: true
lint-cache: true
lint-line-ends: unicode
lint-columns: chars
lint-jq-input: lines
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): \\[(?<severity>\\w+)\\] (?<message>.*?)( \\((?<rule>[a-z-]+)\\))?$") | {
    file, severity, message, rule, range: span(.line; .column),
    url: (if (.rule // "syntax") == "syntax" then null else
      "https://yamllint.readthedocs.io/en/stable/rules.html#module-yamllint.rules.\(.rule | gsub("-"; "_"))"
    end)
  }
lint-rule-pattern: '\(([a-z-]+)\)$'
judges-style: true
hooks: [{id: [yamllint, ibiqlik/action-yamllint]}]
import-args: [-c=, -d=, -s, --config-data=]
drop-args: [-f=]
fails-on: error
strict-if: '(^|\s)(-s|--strict)\b'
options:
  line-length: &limit {type: integer, replaces: [-c, --config-file, -d, --config-data]}
  empty-lines: *limit
# No flag sets a rule, so it gets a config that extends the one that it would have read.
options-jq: |
  (.replaced["-d"] // .replaced["--config-data"]) as $data
  | (if $data // "" | contains(":") then $data else null end) as $file
  | (
    if $file then "${FILE}" else $data end // .replaced["-c"] // .replaced["--config-file"] // .config
    // (.configs | map(select(test("[/\\\\]\\.yamllint(\\.ya?ml)?$"))) | max_by(length))
    // first(.configs[] | select(test("yamllint[/\\\\]config$"))) // "default"
  ) as $base
  | (.values | map_values({max: .}) | tojson) as $rules
  | {file: $file, args: (.args + ["-d", "{extends: '\($base | gsub("'"; "''"))', rules: \($rules)}"])}
suppress:
  line: '# yamllint disable-line rule:${RULE}'
  next-line: '# yamllint disable-line rule:${RULE}'
  file: '# yamllint disable rule:${RULE}'
  start: '# yamllint disable rule:${RULE}'
  end: '# yamllint enable rule:${RULE}'
  separator: ' rule:'
  position: alone
  line-covers: code
  except: [syntax]
  reads: '^# yamllint (?:disable-line|disable|enable)((?: rule:\S+)+)\s*$'
quiet-rules:
  blocks: [document-start, document-end]
