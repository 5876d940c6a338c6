description: Finds insecure settings in Terraform, Dockerfiles and Kubernetes manifests
install: brew install trivy
languages: [terraform, dockerfile, yaml]
group: security
# These do not choose it, since they may be for scans of images.
lint-extra-config-files: [trivy.yaml, .trivyignore, .trivyignore.yaml]
root-markers: [trivy.yaml, .trivyignore]
# Its config can name modules and plugins. No flag keeps it from fetching Terraform modules that
# `terraform init` has not, but git can be made to refuse.
loads-project-code: true
env: [GIT_ALLOW_PROTOCOL=file]
lint-command: >-
  ${PROGRAM} config --skip-check-update --skip-version-check --disable-telemetry --quiet=false
  --format json --output= --exit-code 0 ${ARGS} .
lint-workspace: true
lint-timeout: 5m
min-version: '0.63'
lint-stream: both
lint-jq-input: text
lint-line-ends: lf
lint-jq: |
  # It goes on without a file that it cannot parse.
  ([capture("Error parsing file\\t.* err=\"(?<file>[^\"]+?):(?<line>\\d+),[\\d,-]+: (?<message>.*)\""; "g")]
    | unique[] | {file, message, range: span(.line)}),
  (match("(?s)(?:^|\\n)\\{\\n.*?\\n\\}").string | fromjson | .Results[]? | .Target as $file
  | .Misconfigurations[]? | select(.Status == "FAIL") | {
      file: $file, message: .Message, rule: .ID, url: .PrimaryURL, range: span(.CauseMetadata.StartLine // 1),
      severity: ({CRITICAL: "error", HIGH: "error", MEDIUM: "warning"}[.Severity] // "info")
    })
hooks:
  - {id: [terraform_trivy, tofu_trivy]}
  - {id: [trivyconfig-docker], pass-filenames: false}
subcommands: [config, conf]
import-args: [-c=, -s=]
drop-args: [-f=, -o=, -t=, --args=, --hook-config=, --env-vars=]
suppress:
  next-line: '# trivy:ignore:${RULE}'
  join: false
  # It reads no comment in a Kubernetes manifest, nor one for what a Dockerfile lacks.
  unless: {next-line: '^\s*(- |[\w.-]+:(\s|$))'}
  except: [DS-0002, DS-0026, DS002, DS026]
