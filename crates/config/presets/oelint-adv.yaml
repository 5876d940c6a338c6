description: Checks BitBake recipes against the OpenEmbedded style guide
install: pip install oelint-adv
languages: [bitbake]
rank: 1
lint-config-files: [.oelint.cfg]
lint-extra-config-files: [oelint.constants.json, '~/.oelint.cfg']
# Its config can name rules in Python.
loads-project-code: true
env: [PYTHONUTF8=1, 'PYTHONPYCACHEPREFIX=${CACHE}/pycache']
# The suppressed rule fetches HOMEPAGE. There is no fixer, because --fix also rewrites included files.
lint-command: >-
  ${PROGRAM} --quiet --jobs 1 --suppress oelint.vars.homepageping ${ARGS} --outputformat stdout
  --messageformat "{path}:{line}:{severity}:{id}:{wikiurl} {msg}" ${INPUT}
lint-batch-command: >-
  ${PROGRAM} --quiet --suppress oelint.vars.homepageping ${ARGS} --outputformat stdout
  --messageformat "{path}:{line}:{severity}:{id}:{wikiurl} {msg}" ${INPUTS}
lint-batch-size: 1000
variants:
  # No flag undoes these.
  - if-config: '(?im)^(output\s*[=:]|fix\s*[=:](?!\s*false\s*$))'
    then:
      lint-command: ${PROGRAM} --version
      lint-batch-command: null
      lint-stream: stdout
      lint-jq: 'error("`fix` or `output` in .oelint.cfg would make it write files")'
lint-imports: '(?m)^\s*(?:require|include)\s+(\S+)'
lint-failure-pattern: '(?m)^(Failed (parsing|to load) config|Can''t open/read|OOPS).*'
lint-stream: both
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<severity>error|warning|info):(?<rule>oelint\\S*?|[^:]+):(?<url>https:\\S+) (?<message>.*?)( \\[branch:true\\])?\\r?$")
  | {file, severity, rule, url, message, range: span(.line)}
lint-rule-pattern: ':(oelint\.[\w.-]+):'
judges-style: true
hooks: [{id: [oelint-adv]}]
import-args: [--suppress=, --hide=, --mode=, --release=, --rulefile=]
drop-args: [--nobackup, --relpaths, --messageformat=, --outputformat=, --jobs=, --cached, --cachedir=]
other-job-args: [--print-rulefile, --clear-caches]
suppress:
  next-line: '# nooelint: ${RULE}'
  separator: ','
  reads: '^#\s+nooelint:\s+([\w.-]+(?:\s*,\s*[\w.-]+)*)'
