description: Checks Ansible playbooks and roles
install: pip install ansible-lint
languages: [yaml]
group: ansible
lint-config-files: [.ansible-lint, .ansible-lint.yml, .ansible-lint.yaml, .config/ansible-lint.yml, .config/ansible-lint.yaml]
lint-extra-config-files: [.ansible-lint-ignore, ansible.cfg, .yamllint]
loads-project-code: true
env: ['ANSIBLE_HOME=${CACHE}', PYTHONWARNINGS=ignore]
lint-command: ${PROGRAM} --offline --nocolor -q --fix=none --format sarif ${ARGS} ${INPUT}
lint-tempfile: false
lint-timeout: 3m
lint-stream: stdout
lint-output: sarif
lint-columns: chars
lint-rule-pattern: '^:\d+(?::\d+)?: ([a-z][\w-]+(?:\[[\w-]+\])?)'
suppress:
  line: '# noqa: ${RULE}'
  separator: ' '
  line-covers: code
