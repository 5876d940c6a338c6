description: Finds mistakes in Vim script
install: pip install vim-vint 'setuptools<81'
languages: [vim]
rank: 1
lint-config-files: [.vintrc.yaml, .vintrc.yml, .vintrc]
lint-extra-config-files: ['~/.vintrc.yaml', '~/.vintrc.yml', '~/.vintrc', '~/.config/.vintrc.yaml']
# Old releases read the config with a YAML loader that can run code.
loads-project-code: true
env: [PYTHONWARNINGS=ignore]
lint-command: ${PROGRAM} --json --no-color ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --json --no-color ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
lint-line-ends: lf
lint-columns: bytes
lint-category-map: {style_problem: info}
lint-jq: |
  .[] | {
    file: .file_path, message: .description, severity, rule: .policy_name, range: span(.line_number; .column_number),
    token: ((.description | capture("(?:variable: |instead of `)(?<name>[^` ]+)").name) // null)
  }
lint-rule-pattern: '\b(Prohibit[A-Z]\w+)'
hooks: [{id: [vint]}]
import-args: [-e, -w, -s]
drop-args: [-f=]
suppress:
  start: '" vint: -${RULE}'
  end: '" vint: +${RULE}'
  join: false
  except: [SyntaxError]
