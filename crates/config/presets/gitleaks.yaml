description: Finds passwords and keys in any file
install: brew install gitleaks
languages: ['=']
version-args: [version]
group: secrets
lint-config-files: [.gitleaks.toml]
lint-extra-config-files: [.gitleaksignore]
variants:
  # It looks for its config only in a folder that it is given.
  - if-config: '^\.gitleaks\.toml\n'
    then:
      env: ['GITLEAKS_CONFIG=${CONFIG}']
lint-command: >-
  ${PROGRAM} dir --no-banner --log-level error --redact --exit-code 0 --report-format json --report-path -
  ${ARGS} ${INPUT}
lint-walk: whole
lint-walk-command: >-
  ${PROGRAM} dir --no-banner --log-level error --redact --exit-code 0 --report-format json --report-path -
  ${ARGS} ${INPUTS}
# .gitleaksignore names files as they are given.
lint-relative-paths: true
min-version: '8.22'
lint-line-ends: lf
# Below the first line, its columns count the line feed before.
lint-jq: |
  def column($line): if $line > 1 then . - 1 else . end;
  .[] | .StartLine as $first | .EndLine as $last | {
    file: .File, message: .Description, rule: .RuleID, columns: "bytes",
    range: span($first; .StartColumn | column($first); $last; .EndColumn + 1 | column($last))
  }
hooks: [{id: [gitleaks, gitleaks-docker, gitleaks-system, gitleaks/gitleaks-action]}]
subcommands: [dir, git, detect, protect]
import-args: [-c=, -b=, -i=]
drop-args: [
  -f=, -r=, -l=, -s=, --source=, --no-git, --pipe, --staged, --pre-commit, --platform=, --diagnostics=,
  --diagnostics-dir=,
]
suppress:
  line: 'gitleaks:allow'
