description: Finds passwords and keys in any file
install: pip install detect-secrets
languages: ['=']
group: secrets
env: [PYTHONUTF8=1]
resident: python
# Verifying would send the secrets out, and naming a baseline would rewrite it.
lint-command: ${PROGRAM} scan --no-verify ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} scan --no-verify ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-line-ends: cr
lint-jq: |
  .results[][] | {
    file: .filename, message: "Possible secret: \(.type)", severity: "warning",
    rule: (.type | ascii_downcase | gsub(" "; "-")), range: span(.line_number)
  }
