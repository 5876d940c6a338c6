description: Finds common security problems in Python
install: pip install bandit
languages: [python]
group: security
lint-config-files: [.bandit, 'pyproject.toml#tool.bandit', bandit.yaml, bandit.yml, .bandit.yaml, .bandit.yml]
resident: bandit.py
# It gets a file because its config can skip a check by file name.
lint-command: ${PROGRAM} --quiet --format json --ini .bandit ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --quiet --format json --ini .bandit --recursive ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-own-files: '^\.bandit\n(?s:.*?)(?m:^)\[bandit\](?s:.*?)(?m:^)targets\s*[=:]'
combine-variants: true
variants:
  # bandit reads TOML and YAML only when told to, and fails if the file is not there.
  - if-config: '^(\.?bandit\.ya?ml\n|pyproject\.toml\n(?s:.*?)(?m:^)\[tool\.bandit)'
    then:
      lint-command: ${PROGRAM} --quiet --format json --ini .bandit --configfile=${CONFIG} ${ARGS} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} --quiet --format json --ini .bandit --recursive --configfile=${CONFIG} ${ARGS} ${INPUTS}
  # A .bandit may name a config, lie beside one, or be YAML itself.
  - if-config: '^\.bandit\n'
    then:
      posix-shell: true
      lint-command: >-
        ${PROGRAM} --quiet --format json --ini .bandit
        $(grep -qs ^configfile .bandit ||
        { grep -l '^\[tool.bandit' pyproject.toml; ls bandit.y*ml .bandit.y*ml; [ -s .bandit ] && grep -L '^\[bandit' .bandit; }
        2>/dev/null | sed 's/^/--configfile=/;q')
        ${ARGS} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} --quiet --format json --ini .bandit --recursive
        $(grep -qs ^configfile .bandit ||
        { grep -l '^\[tool.bandit' pyproject.toml; ls bandit.y*ml .bandit.y*ml; [ -s .bandit ] && grep -L '^\[bandit' .bandit; }
        2>/dev/null | sed 's/^/--configfile=/;q')
        ${ARGS} ${INPUTS}
  - if-config: '^\.bandit\n(?s:.*?)(?m:^)output\s*[=:]'
    then:
      lint-optional-args: [--output=/dev/stdout]
  # It only warns of a .bandit that it cannot parse, as it does when there is none.
  - if-config: '^\.bandit\n(?s:.*?)(?m:^)\[bandit\]'
    then:
      lint-failure-pattern: Unable to parse config file.*
  # These make its findings depend on other files and folders.
  - if-config: '^\.bandit\n(?s:.*?)(?m:^)(targets|baseline|configfile|exclude)\s*[=:]'
    then: {lint-cache: false}
lint-relative-paths: true
lint-cache: true
lint-line-ends: cr
lint-columns: bytes
# The columns belong to the whole node, while the line may be that of one argument.
lint-jq: |
  (.errors[] | {file: .filename, message: .reason, severity: "error", range: span(1)}),
  (.results[] | {
    file: .filename, rule: .test_id, message: .issue_text, url: .more_info,
    severity: ({HIGH: "error", MEDIUM: "warning"}[.issue_severity] // "information"),
    range: (
      if .col_offset == null or .line_number != .line_range[0] then span(.line_number)
      elif .end_col_offset == null then span(.line_number; .col_offset + 1)
      else span(.line_number; .col_offset + 1; .line_range[-1]; .end_col_offset + 1) end
    )
  })
lint-rule-pattern: '\b(B\d{3})\b'
hooks: [{id: [bandit], types-or: [python]}]
import-args: [-c=, -s=, -t=, -x=, -l, -ll, -lll, -i, -ii, -iii]
drop-args: [-r, --recursive, -f=, -o=, -n=, -a=, --ini=, --msg-template=]
suppress:
  line: '# nosec ${RULE}'
  separator: ', '
  line-covers: continued
  reads: '#\s*nosec:?\s*(B\d+(?:[\s,]+B\d+)*)?'
  # A comment must be on one of the call's own lines.
  unless: {line: '\\$'}
