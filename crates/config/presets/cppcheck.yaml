description: Finds bugs and undefined behaviour in C and C++
install: apt install cppcheck
languages: [c, cpp]
rank: 1
lint-command: >-
  ${PROGRAM} --quiet --enable=warning,style,performance,portability --inline-suppr
  "--suppress=unusedStructMember:*.h" "--suppress=unusedStructMember:*.hpp"
  "--template={file}:{line}:{column}:{severity}:{id}:{message}"
  "--template-location={file}:{line}:{column}:note::{info}" ${ARGS} ${INPUT}
# Its walk takes a header only where it is included, and follows calls between files.
lint-walk: copy
lint-walk-command: >-
  ${PROGRAM} --quiet --enable=warning,style,performance,portability --inline-suppr
  "--suppress=unusedStructMember:*.h" "--suppress=unusedStructMember:*.hpp"
  "--template={file}:{line}:{column}:{severity}:{id}:{message}"
  "--template-location={file}:{line}:{column}:note::{info}" ${ARGS} ${INPUTS}
lint-imports: '(?m)^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)'
# It also exits with 1 for a folder that has only headers, from which it takes no file.
lint-exit-codes: [1]
lint-failure-pattern: '(?m)^cppcheck: (?!error: could not find or open any of the paths)'
lint-stream: stderr
lint-jq-input: text
lint-line-ends: cr
lint-columns: bytes
lint-category-map: {performance: warning, portability: warning}
lint-jq: |
  splits("\\n(?!.+?:\\d+:\\d+:note::)")
  | [split("\n")[]
    | capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):(?<severity>\\w+):(?<rule>[^:]*):(?<message>.*)")
    | {file, severity, rule, message, range: span(.line; .column)}]
  | select(length > 0) | .[0] + {related: [.[1:][] | {file, range, message}]}
  | .range as $own | .related |= map(select(.range != $own and .message != ""))
  # These end the check of each file that includes theirs. A walk, whose names are relative, shows them.
  | .fatal = ((.rule | test("^(syntaxError|unknownMacro|internalAstError)$")) and (.file | test("^([A-Za-z]:)?[/\\\\]")))
  # A C++ header named *.h is read as C, which is no fault of the header.
  | if .message | contains("is invalid C code") then .severity = "hint" else . end
lint-rule-pattern: '\[(\w+)\]$'
hooks: [{id: [cppcheck]}]
import-args: [-I=, -D=, -U=, -i=, --suppress=, --suppressions-list=]
drop-args: [-j=, --error-exitcode=, --cppcheck-build-dir=, --project=]
suppress:
  line: // cppcheck-suppress [${RULE}]
  next-line: // cppcheck-suppress [${RULE}]
  separator: ','
  position: alone
  line-covers: code
  next-line-covers: code
  except: [syntaxError]
  reads: '^\W*cppcheck-suppress\s*\[\s*'
