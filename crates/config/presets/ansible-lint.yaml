description: Checks Ansible playbooks and roles
install: pip install ansible-lint
languages: [yaml]
group: ansible
lint-config-files: [.ansible-lint, .ansible-lint.yml, .ansible-lint.yaml, .config/ansible-lint.yml, .config/ansible-lint.yaml]
lint-extra-config-files: [.ansible-lint-ignore, ansible.cfg, .yamllint]
loads-project-code: true
env: ['ANSIBLE_HOME=${CACHE}', PYTHONWARNINGS=ignore]
# No fix-command: its --fix also rewrites the tasks and roles that a playbook includes.
lint-command: >-
  ${PROGRAM} --offline --nocolor -q --fix=none --format sarif --sarif-file ${CACHE}/unused.sarif
  ${ARGS} ${INPUT}
lint-tempfile: false
variants:
  # The config's list wins over the flag. So it runs in a copy, with a config that ends in `none`.
  - if-config: write_list
    then:
      lint-copy: true
      lint-command: >-
        { cat ${CONFIG}; printf '\nwrite_list: [none]\n'; } >.lintmux-config.yml &&
        ${PROGRAM} --offline --nocolor -q --format sarif --sarif-file ${CACHE}/unused.sarif
        --config-file .lintmux-config.yml ${ARGS} ${INPUT}
lint-timeout: 3m
lint-stream: stdout
lint-line-ends: unicode
lint-output: sarif
lint-columns: chars
lint-rule-pattern: '^:\d+(?::\d+)?: ([a-z][\w-]+(?:\[[\w-]+\])?)'
suppress:
  line: '# noqa: ${RULE}'
  separator: ' '
  line-covers: code
