description: Checks infrastructure code against security policies
install: pip install checkov
languages: [terraform, dockerfile, yaml, bicep]
group: policy
lint-config-files: [.checkov.yaml, .checkov.yml]
lint-extra-config-files: ['~/.checkov.yaml', '~/.checkov.yml', .checkov.baseline]
loads-project-code: true
env: [CKV_SKIP_PACKAGE_UPDATE_CHECK=true, PYTHONUTF8=1, 'PYTHONPYCACHEPREFIX=${CACHE}/pycache']
unset-env: [BC_API_KEY]
lint-command: >-
  ${PROGRAM} --skip-download --skip-results-upload --download-external-modules false --compact
  --output json --output-file-path= ${ARGS} --file ${INPUT}
lint-walk: whole
lint-walk-command: >-
  ${PROGRAM} --skip-download --skip-results-upload --download-external-modules false --compact
  --output json --output-file-path= ${ARGS} --directory ${INPUTS}
lint-relative-paths: true
# It takes seconds to start.
lint-on-save: true
lint-tempfile: false
lint-timeout: 10m
lint-line-ends: unicode
lint-jq: |
  (arrays[], objects) | select(.results)
  | (.results.parsing_errors[]? | {file: ., message: "checkov cannot parse this file", range: span(1)}),
    (select(.summary.parsing_errors > 0 and .results.parsing_errors == null)
      | {message: "checkov cannot parse a file", fatal: true}),
    (.results.failed_checks[]? | {
      file: .file_abs_path, message: "\(.check_name) (\(.resource))", rule: .check_id, url: .guideline,
      severity: "warning", range: span(.file_line_range[0] // 1)
    })
judges-style: true
hooks:
  - {id: [checkov, checkov_container, terraform_checkov, tofu_checkov], pass-filenames: false}
  - {id: [bridgecrewio/checkov-action]}
import-args: [-c=, --framework=*, --skip-framework=*]
drop-args: [
  -o=, --compact, --create-baseline, --create-config=, --bc-api-key=, --support, --external-checks-git=,
  --download-external-modules=, --args=, --hook-config=, --env-vars=,
]
path-args: [-d, --directory, -f, --file]
