description: Suggests simpler and more modern Python
install: pip install refurb
languages: [python]
group: idioms
lint-config-files: ['pyproject.toml#tool.refurb']
lint-extra-config-files: [mypy.ini, .mypy.ini, setup.cfg]
loads-project-code: true
env: ['MYPY_CACHE_DIR=${CACHE}', 'PYTHONPYCACHEPREFIX=${CACHE}/pycache', PYTHONUTF8=1]
# What follows `--` in its arguments goes to mypy.
lint-command: ${PROGRAM} ${INPUT} --quiet --format text ${ARGS}
lint-batch-command: ${PROGRAM} ${INPUTS} --quiet --format text ${ARGS}
lint-batch-size: 1000
lint-walk: whole
lint-relative-paths: true
lint-search-path: MYPYPATH
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
lint-jq-input: lines
lint-line-ends: cr
lint-columns: bytes
# With mypy 2 a column is too small after a non-ASCII character, so the quoted code places a finding.
lint-jq: |
  (capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+) \\[(?<rule>[A-Z]+\\d+)\\]: (?<message>.*)")
    | {
        file, rule, message, severity: "warning", range: span(.line; .column),
        token: ((.message | capture("^Replace `(?<code>[^`]+)`").code) // null)
      }),
  (capture("^(?<file>.+?):(?<line>\\d+)(:\\d+)*: error: (?<message>.*)")
    | {file, message, severity: "error", fatal: true, range: span(.line)})
lint-rule-pattern: '\[([A-Z]+\d{3})\]'
lint-rule-url: https://github.com/dosisod/refurb/blob/master/docs/checks.md
judges-style: true
hooks: [{id: [refurb], types-or: [python]}]
import-args: [--ignore=, --enable=, --disable=, --load=, --python-version=]
drop-args: [--sort=, --timing-stats=]
other-job-args: [--explain]
suppress:
  line: '# noqa: ${RULE}'
  separator: ','
  position: last
  reads: '# noqa: ([A-Z]+\d+(?:[ ,]+[A-Z]+\d+)*)(?:[ ,][^''"]*)?$'
