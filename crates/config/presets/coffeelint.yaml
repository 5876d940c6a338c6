description: Style checker for CoffeeScript
install: npm install --save-dev @coffeelint/cli
languages: [coffee]
rank: 1
lint-config-files: [coffeelint.json, 'package.json#coffeelintConfig']
lint-extra-config-files: [.coffeelintignore, '~/coffeelint.json']
ignore-files: [.coffeelintignore]
lint-nested-config: always
# Its config can name modules.
loads-project-code: true
# It gets a file, whose name says which config holds and whether it is literate.
lint-command: ${PROGRAM} --reporter raw ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --reporter raw ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
lint-line-ends: lf
lint-jq: |
  to_entries[] | .key as $file | .value[] | {
    file: $file, rule, severity: .level,
    message: ([(.message | split("\n")[0] | sub("^\\[stdin\\]:\\d+:\\d+: error: "; "")), .context // empty] | join(": ")),
    range: span(.lineNumber; .columnNumber; .lineNumberEnd; if .columnNumberEnd then .columnNumberEnd + 1 else null end)
  }
judges-style: true
hooks: [{id: [coffeelint]}]
import-args: [-f=, --file=, --rules=, --ext=, -q, --quiet]
drop-args: [-c, --csv, --jslint, --checkstyle]
other-job-args: [--makeconfig, --trimconfig]
fails-on: error
suppress:
  line: '# coffeelint: disable-line=${RULE}'
  start: '# coffeelint: disable=${RULE}'
  end: '# coffeelint: enable=${RULE}'
  separator: ','
  except: [coffeescript_error]
