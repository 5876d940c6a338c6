description: Thorough Python linter that infers values across modules
install: pip install pylint
languages: [python]
rank: 3
lint-config-files:
  - pylintrc
  - .pylintrc
  - pylintrc.toml
  - .pylintrc.toml
  - pyproject.toml#tool.pylint
  - setup.cfg#pylint
  - setup.cfg#pylint.main
  - tox.ini#pylint
  - tox.ini#pylint.main
lint-extra-config-files: [setup.cfg, tox.ini, '~/.pylintrc', '~/.config/pylintrc']
loads-project-code: true
resident: pylint.py
lint-command: ${PROGRAM} --output-format=json --persistent=n --reports=n ${ARGS} --from-stdin ${INPUT}
# These two rules compare the files of a run, so their findings would depend on the batch.
lint-batch-command: >-
  ${PROGRAM} --output-format=json --persistent=n --reports=n
  --disable=duplicate-code,cyclic-import ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-walk-command: ${PROGRAM} --output-format=json --persistent=n --reports=n --recursive=y ${ARGS} ${INPUTS}
lint-own-files: '(?mi)^\[(tool\.)?(pylint\.?)?(main|master)?\].*\n(([^\[\n].*)?\n)*?files[ \t]*[=:][ \t]*(\S|\r?\n[ \t]+\S)'
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
lint-stdin: true
lint-relative-paths: true
lint-prewarm: true
combine-variants: true
variants:
  # It empties the FILE of `output-format=json:FILE` before it reads its flags, so it gets a config
  # that names none.
  - if-config: '(?m)^\s*output[-_]format\s*[=:]\s*(?:\[[^\]]*|.*(?:,\s*\n.*)*)\w:'
    then:
      posix-shell: true
      lint-command: >-
        for rc in ${CONFIG} ~/.pylintrc ~/.config/pylintrc; do [ -f "$rc" ] && break; done;
        sed -E 's/(json2?|text|parseable|colorized|msvs|github|junit|no-header|Reporter):[^],"'\''[:space:]]+/\1:\/dev\/null/g'
        "$rc" >${CACHE}/$$ && rc=${CACHE}/$(basename "$rc") && mv ${CACHE}/$$ "$rc" &&
        ${PROGRAM} --rcfile "$rc" --output-format=json --persistent=n --reports=n
        ${ARGS} --from-stdin ${INPUT}
      lint-batch-command: >-
        for rc in ${CONFIG} ~/.pylintrc ~/.config/pylintrc; do [ -f "$rc" ] && break; done;
        sed -E 's/(json2?|text|parseable|colorized|msvs|github|junit|no-header|Reporter):[^],"'\''[:space:]]+/\1:\/dev\/null/g'
        "$rc" >${CACHE}/$$ && rc=${CACHE}/$(basename "$rc") && mv ${CACHE}/$$ "$rc" &&
        ${PROGRAM} --rcfile "$rc" --output-format=json --persistent=n --reports=n
        --disable=duplicate-code,cyclic-import ${ARGS} ${INPUTS}
      lint-walk-command: >-
        for rc in ${CONFIG} ~/.pylintrc ~/.config/pylintrc; do [ -f "$rc" ] && break; done;
        sed -E 's/(json2?|text|parseable|colorized|msvs|github|junit|no-header|Reporter):[^],"'\''[:space:]]+/\1:\/dev\/null/g'
        "$rc" >${CACHE}/$$ && rc=${CACHE}/$(basename "$rc") && mv ${CACHE}/$$ "$rc" &&
        ${PROGRAM} --rcfile "$rc" --output-format=json --persistent=n --reports=n
        --recursive=y ${ARGS} ${INPUTS}
  # A waiting process would keep an old copy of a plugin that only the hook can find.
  - if-config: '(?m)^\s*init[-_]hook[ \t]*[=:][ \t]*(\S|\r?\n[ \t]+\w)'
    then: {lint-prewarm: false}
  # Python would leave __pycache__ beside the project's own plugins.
  - if-config: '(?m)^\s*(load[-_]plugins|init[-_]hook)[ \t]*[=:][ \t]*(\S|\r?\n[ \t]+\w)'
    then:
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
lint-failure-pattern: '(?m)^Failed to load ''.+'
lint-jq-input: text
lint-line-ends: cr
# Messages about the config come before the JSON, as text. Checks that read the syntax tree give an
# end and count bytes. Most others count characters, and give 0 for a whole line.
lint-jq: |
  (capture(": F0011: (?<cause>.*)") | error(.cause)),
  (match("(?s)(?:^|\\n)\\[.*\\]").string | fromjson[]
  | if .["message-id"] | test("^(E001[345]|F0011)$") then error("\(.path): \(.message)") else . end | {
    file: .path, message, rule: .symbol, severity: .type, fatal: (.type == "fatal"),
    url: "https://pylint.readthedocs.io/en/stable/user_guide/messages/\(.type | sub("^info$"; "information"))/\(.symbol).html",
    columns: (
      if .symbol | startswith("invalid-character") then "chars"
      elif .endLine or .symbol == "redundant-u-string-prefix" then "bytes"
      else "chars" end
    ),
    range: (
      if .symbol | startswith("invalid-character") then span(.line; .column; .line; .column + 1)
      elif .endLine then span(.line; .column + 1; .endLine; .endColumn + 1)
      elif .column == 0 then span(.line)
      elif .symbol == "syntax-error" then span(.line; .column)
      elif .symbol == "fixme" then span(.line; .column + 2)
      else span(.line; .column + 1) end
    )
  })
lint-rule-pattern: '\(([a-z]+(?:-[a-z]+)*)\)$|\b([CRWEFI]\d{4})\b'
judges-style: true
hooks: [{id: [pylint], types-or: [python]}]
import-args: [-d=, -e=, -E, --source-roots=, --generated-members=, --ignored-modules=]
drop-args: [-j=, -f=, -r=, -s=, --score=, --recursive=, --msg-template=, --fail-under=, --fail-on=]
other-job-args: [--generate-rcfile, --generate-toml-config, --list-msgs]
environment-args: ['--init-hook=import os, site; site.addsitedir(os.environ["LINTMUX_PACKAGES"])']
fails-on: information
options:
  max-line-length: {type: integer, args: ['--max-line-length=${VALUE}']}
  max-module-lines: {type: integer, args: ['--max-module-lines=${VALUE}']}
  max-args: {type: integer, args: ['--max-args=${VALUE}']}
  max-positional-arguments: {type: integer, args: ['--max-positional-arguments=${VALUE}']}
  max-branches: {type: integer, args: ['--max-branches=${VALUE}']}
  max-returns: {type: integer, args: ['--max-returns=${VALUE}']}
  max-statements: {type: integer, args: ['--max-statements=${VALUE}']}
  max-locals: {type: integer, args: ['--max-locals=${VALUE}']}
  max-nested-blocks: {type: integer, args: ['--max-nested-blocks=${VALUE}']}
  max-bool-expr: {type: integer, args: ['--max-bool-expr=${VALUE}']}
  max-attributes: {type: integer, args: ['--max-attributes=${VALUE}']}
  max-parents: {type: integer, args: ['--max-parents=${VALUE}']}
  max-public-methods: {type: integer, args: ['--max-public-methods=${VALUE}']}
  min-public-methods: {type: integer, args: ['--min-public-methods=${VALUE}']}
suppress:
  line: '# pylint: disable=${RULE}'
  next-line: '# pylint: disable-next=${RULE}'
  file: '# pylint: disable=${RULE}'
  start: '# pylint: disable=${RULE}'
  end: '# pylint: enable=${RULE}'
  separator: ','
  position: last
  line-covers: block
  except: [syntax-error]
  # A comment on or above the first line does not reach a message about the module.
  file-only: [too-many-lines, missing-module-docstring]
  reads: '#.*\bpylint:\s*[a-z-]+\s*=\s*(?:([\w-]+(?:\s*,\s*[\w-]+)*)\s*(?:[,#;]|$))?'
quiet-rules:
  blocks: [undefined-variable, unused-import, import-error, missing-module-docstring,
           pointless-statement, return-outside-function, invalid-name]
  notebooks: [missing-module-docstring, wrong-import-position, wrong-import-order,
              ungrouped-imports, await-outside-async]
  cell-edges: [pointless-statement, expression-not-assigned, trailing-newlines, unnecessary-semicolon]
