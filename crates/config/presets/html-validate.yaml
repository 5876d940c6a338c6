description: Offline validator for HTML
install: npm install --save-dev html-validate
languages: [html]
languages-if-config: {vue: 'html-validate-vue', markdown: 'html-validate-markdown'}
lint-config-files: [.htmlvalidate.json, .htmlvalidate.js, .htmlvalidate.cjs, .htmlvalidate.mjs, 'html-validate.config.*']
lint-extra-config-files: [.htmlvalidateignore]
ignore-files: [.htmlvalidateignore]
lint-nested-config: always
loads-project-code: true
blocking-output: true
# It gets a file, since it looks for the config of standard input in the wrong folder.
lint-command: ${PROGRAM} --formatter json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --formatter json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
lint-glob-escape: backslash
lint-line-ends: lf
lint-jq: |
  .[] | .filePath as $file | .messages[] | {
    file: $file, message, rule: .ruleId, url: .ruleUrl, severity: (if .severity == 2 then "error" else "warning" end),
    range: span(.line; .column; .line; if .size > 0 then .column + .size else null end)
  }
hooks: [{id: [html-validate]}]
import-args: [-c=, -p=, --rule=, --ext=]
drop-args: [-f=, --max-warnings=]
fails-on: error
strict-if: '--max-warnings[= ]0\b'
suppress:
  file: <!-- [html-validate-disable ${RULE}] -->
  start: <!-- [html-validate-disable ${RULE}] -->
  end: <!-- [html-validate-enable ${RULE}] -->
  join: false
  except: [parser-error]
