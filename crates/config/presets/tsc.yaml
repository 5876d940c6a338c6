description: The TypeScript compiler's type check of a whole project
install: npm install --save-dev typescript
languages: [typescript, typescriptreact]
group: types
lint-config-files: [tsconfig.json]
# A tsconfig.json can name files for the compiler to write.
loads-project-code: true
# An incremental project writes its build information even with --noEmit.
lint-command: >-
  ${PROGRAM} --noEmit --pretty false --incremental --tsBuildInfoFile ${CACHE}/tsbuildinfo
  --generateTrace null ${ARGS}
lint-workspace: true
lint-jq-input: text
lint-line-ends: unicode
lint-jq: |
  capture("(?m)^((?<file>\\S.*?)\\((?<line>\\d+),(?<column>\\d+)\\): )?(?<severity>error|warning) (?<rule>TS\\d+): (?<message>.*(\\n .*)*)"; "g")
  | if .file == null then error(.message)
    elif .file | test("tsconfig[^/]*\\.json$") then error("\(.file):\(.line): \(.message)")
    else {file, severity, rule, message, range: span(.line; .column)} end
lint-rule-pattern: '\b(TS\d+):'
suppress:
  next-line: '// @ts-expect-error ${REASON}'
  next-line-covers: code
  # Syntax errors, and the report of an unused @ts-expect-error.
  except: ['TS1???', TS2578]
