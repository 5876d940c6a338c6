description: Clang's checks for bugs and style in C and C++
install: pip install clang-tidy
languages: [c, cpp, objc]
lint-config-files: [.clang-tidy]
lint-extra-config-files: [compile_commands.json, compile_flags.txt]
loads-project-code: true
# It looks for the compilation database in build/, then in the folders above that.
lint-command: ${PROGRAM} --quiet -p build --export-fixes=- ${ARGS} ${INPUT}
variants:
  # These arguments make the compiler write files.
  - if-config: '(?s)ExtraArgs.*(-M[DFJM]|-serialize-diagnostics|-save-temps)'
    then: {lint-copy: true}
lint-stream: stdout
lint-jq-input: text
lint-columns: bytes
lint-line-ends: lf
# Only the YAML that follows the text has the fixes. Its layout is regular enough for patterns.
lint-jq: |
  def field($name):
    first(capture("\\b\($name): +(?<value>'(?:[^']|'')*'|.*)").value)
    | if startswith("'") then .[1:-1] | gsub("''"; "'") elif startswith("\"") then fromjson? else . end;
  def place: {file: field("FilePath"), message: field("Message"), range: {start: {offset: (field("FileOffset") | tonumber)}}};
  def fix($file):
    (split("Ranges:")[0] | split("- FilePath:")[1:]) as $parts
    | [$parts[] | "FilePath:" + . | select(field("FilePath") == $file) | (field("Offset") | tonumber) as $from | {
        range: {start: {offset: $from}, end: {offset: ($from + (field("Length") | tonumber))}},
        text: field("ReplacementText")
      }]
    | select(length > 0 and length == ($parts | length)) | {edits: .};
  (test("\\n  - DiagnosticName: +clang-diagnostic-error\\s") | not) as $compiles
  | split("\n  - DiagnosticName:")[1:][] | "Name:" + .
  | field("Name") as $rule | field("Level") as $level
  | split("\n      - Message:") | .[0] as $main | [.[1:][] | "Message:" + .] as $notes
  | $main | place | .file as $file
  | if $file == "" then error(.message) else . end
  | . + {
      rule: $rule, severity: (if $level == "Error" then "error" else "warning" end),
      url: (($rule | select(startswith("clang-diagnostic") | not)
        | capture("^(?<group>clang-analyzer|[a-z0-9]+)-(?<name>.+)")
        | "https://clang.llvm.org/extra/clang-tidy/checks/\(.group)/\(.name).html") // null),
      related: [$notes[] | place | select(.file == $file)],
      # Its --fix does nothing in a file that does not compile, and leaves the fixes of notes alone.
      fixes: [($main | fix($file) + {title: "Fix \($rule)", safe: $compiles}),
        ($notes[] | fix($file) + {title: field("Message"), safe: false})]
    }
lint-rule-pattern: '\[([\w.-]+)(?:,[^\]]*)?\]$'
# No fix-command: its --fix also rewrites headers, and a copy is not in the compilation database.
fix-reports: independent
fix-faults: [clang-diagnostic-error]
suppress:
  line: // NOLINT(${RULE})
  next-line: // NOLINTNEXTLINE(${RULE})
  start: // NOLINTBEGIN(${RULE})
  end: // NOLINTEND(${RULE})
  separator: ', '
  position: last
  except: [clang-diagnostic-error]
