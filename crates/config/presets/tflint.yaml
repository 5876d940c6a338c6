description: Finds mistakes in Terraform modules
install: brew install tflint
languages: [terraform]
rank: 1
lint-config-files: [.tflint.hcl]
lint-extra-config-files: ['~/.tflint.hcl']
# It lints the one module that is its working folder.
root-markers: ['*.tf']
# Plugins can lie in the project's .tflint.d.
loads-project-code: true
env: [TFLINT_DISABLE_VERSION_CHECK=1]
variants:
  # It does not look above the module, so a config there is meant to be named.
  - if-config: '^\.tflint\.hcl\n'
    then:
      env: ['TFLINT_CONFIG_FILE=${CONFIG}']
lint-command: ${PROGRAM} --format json ${ARGS} --filter ${INPUT}
lint-relative-paths: true
lint-glob-escape: brackets
lint-walk: whole
lint-walk-command: ${PROGRAM} --format json ${ARGS}
lint-own-files: '^'
lint-imports: '\bsource\s*=\s*"(\.\.?/[^"]+)"'
min-version: '0.47'
lint-line-ends: lf
lint-columns: chars
lint-category-map: {notice: info}
lint-jq: |
  def place: {file: .filename, range: span(.start.line; .start.column; .end.line; .end.column)};
  def words: [.summary, .message] | map(select(. // "" != "")) | join(": ");
  (.errors[]
    | if .range.filename // "" | test("\\.tf(vars)?(\\.json)?$") then {message: words, severity, fatal: true} + (.range | place)
      else error([.range.filename // empty, words] | join(": ")) end),
  (.issues[] | {message, rule: .rule.name, severity: .rule.severity, url: (.rule.link | select(. != "") // null)}
    + (.range | if .start == .end then {file: .filename, range: span(.start.line)} else place end))
fix-command: ${PROGRAM} --fix --force --format json ${ARGS} --filter ${INPUT}
judges-style: true
hooks: [{id: [tflint, terraform_tflint, tofu_tflint, reviewdog/action-tflint]}]
import-args: [-c=]
drop-args: [-f=, --recursive, --force, --filter=, --max-workers=, --args=, --hook-config=, --env-vars=]
path-args: [--chdir]
suppress:
  next-line: '# tflint-ignore: ${RULE}'
  file: '# tflint-ignore-file: ${RULE}'
  reads: 'tflint-ignore(?:-file)?: ([^\n*/#]*[^\s*/#])'
