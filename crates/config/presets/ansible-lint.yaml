description: Checks Ansible playbooks and roles
install: pip install ansible-lint
languages: [yaml]
group: ansible
lint-config-files: [.ansible-lint, .ansible-lint.yml, .ansible-lint.yaml, .config/ansible-lint.yml, .config/ansible-lint.yaml]
lint-extra-config-files:
  - .ansible-lint-ignore
  - .config/ansible-lint-ignore.txt
  - ansible.cfg
  - ~/.ansible.cfg
  - .yamllint
  - .yamllint.yaml
  - .yamllint.yml
  - ~/.config/yamllint/config
loads-project-code: true
env: ['ANSIBLE_HOME=${CACHE}', PYTHONWARNINGS=ignore]
# No fix-command: its --fix also rewrites the tasks and roles that a playbook includes.
lint-command: >-
  ${PROGRAM} --offline --nocolor -q --fix=none --format codeclimate --sarif-file ${CACHE}/unused.sarif
  ${ARGS} ${INPUT}
lint-batch-command: >-
  ${PROGRAM} --offline --nocolor -q --fix=none --format codeclimate --sarif-file ${CACHE}/unused.sarif
  ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-own-files: '^'
lint-imports: '(?m)\b(?:(?:import|include)_(?:tasks|playbook|vars)|file):[ \t]+["'']?([\w./-]+\.ya?ml)'
lint-tempfile: false
variants:
  # The config's list wins over the flag. So it runs in a copy, with a config that ends in `none`.
  - if-config: write_list
    then:
      posix-shell: true
      lint-copy: true
      lint-batch-command: null
      lint-command: >-
        { cat ${CONFIG}; printf '\nwrite_list: [none]\n'; } >.lintmux-config.yml &&
        ${PROGRAM} --offline --nocolor -q --format codeclimate --sarif-file ${CACHE}/unused.sarif
        --config-file .lintmux-config.yml ${ARGS} ${INPUT}
lint-timeout: 3m
lint-stream: stdout
lint-line-ends: unicode
lint-columns: chars
# Its SARIF is read too, but not asked for: there each finding of a rule has the words of the first.
lint-jq: |
  def says($what; $detail): [$what, ($detail | select(. != $what))] | map(strings) | join("\n");
  if type == "array" then
    .[] | {
      file: .location.path, rule: .check_name, url, message: says(.description; .content.body),
      severity: (if .severity == "minor" then "warning" else "error" end),
      range: (.location | span(.positions.begin.line // .lines.begin; .positions.begin.column))
    }
  else
    .runs[] | ([.tool.driver.rules[]? | {(.id): .}] | add) as $rules
    | .results[] | $rules[.ruleId] as $rule | .locations[0].physicalLocation as $place | {
      file: $place.artifactLocation.uri, rule: .ruleId, url: $rule.helpUri, severity: .level,
      message: says($rule.shortDescription.text; .message.text),
      range: span($place.region.startLine; $place.region.startColumn)
    }
  end
lint-rule-pattern: '^:\d+(?::\d+)?: ([a-z][\w-]+(?:\[[\w-]+\])?)'
hooks:
  - {id: [ansible-lint], pass-filenames: false}
  - {id: [ansible/ansible-lint]}
import-args: [-c=, -x=, -w=, -t=, -r=, -R, -s]
drop-args: [-f=]
fails-on: error
strict-if: '(^|\s)(-s|--strict)\b|(?m)^strict:\s*true'
suppress:
  line: '# noqa: ${RULE}'
  separator: ' '
  line-covers: code
  reads: '^# noqa[\s:]+|(?i)^#\s*noqa[\s:]+(?<broken>)'
  position: first
