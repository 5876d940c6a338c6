description: Clang's checks for bugs and style in C and C++
install: pip install clang-tidy
languages: [c, cpp, objc]
lint-config-files: [.clang-tidy]
lint-extra-config-files: [compile_commands.json, build/compile_commands.json, compile_flags.txt]
root-markers: [compile_commands.json, build/compile_commands.json, compile_flags.txt]
lint-nested-config: always
loads-project-code: true
# It looks for the compilation database in build/, then in the folders above that. Unsaved text is
# read in the real file's place, which has its flags there. No batches: one file's headers and
# compile errors would change the findings and fixes of another.
lint-command: >-
  ${PROGRAM} --quiet -p build --export-fixes=- --extra-arg=-Xclang --extra-arg=-remap-file
  --extra-arg=-Xclang "--extra-arg=${INPUT};${TEXT_COPY}" ${ARGS} ${INPUT}
variants:
  # These arguments make the compiler write files.
  - if-config: '(?s)ExtraArgs.*(-M[DFJM]|-serialize-diagnostics|-save-temps)'
    then:
      lint-command: ${PROGRAM} --quiet -p build --export-fixes=- ${ARGS} ${INPUT}
      lint-copy: true
lint-imports: '(?m)^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)'
# It goes on without a config or a database that it cannot read.
lint-failure-pattern: '(?m)^(Error parsing .*\.clang-tidy: |json-compilation-database: (?!Error while opening)|Skipping .*Compile command not found)'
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
  (field("MainSourceFile") // "" | split("/")[-1]) as $source
  | [split("\n  - DiagnosticName:")[1:][] | "Name:" + .]
  | [.[] | select(field("Name") == "clang-diagnostic-error") | field("FilePath") | split("/")[-1]] as $broken
  | ($broken == []) as $compiles | all($broken[]; . != $source) as $only_elsewhere | .[]
  | field("Name") as $rule | field("Level") as $level | (field("BuildDirectory") // ".") as $folder
  | split("\n      - Message:") | .[0] as $main | [.[1:][] | "Message:" + .] as $notes
  | $main | place | .file as $file
  | if $file == "" then error(.message) else . end
  # A file is named as in the database, from the folder that it is compiled in.
  | (if $file | test("^([A-Za-z]:)?[/\\\\]") then $file else "\($folder)/\($file)" end) as $path
  | . + {
      file: $path,
      rule: $rule, severity: (if $level == "Error" then "error" else "warning" end),
      # An error in a header ends most checks, and would not show in the file.
      fatal: ($rule == "clang-diagnostic-error" and $only_elsewhere),
      url: (($rule | select(startswith("clang-diagnostic") | not)
        | capture("^(?<group>clang-analyzer|[a-z0-9]+)-(?<name>.+)")
        | "https://clang.llvm.org/extra/clang-tidy/checks/\(.group)/\(.name).html") // null),
      related: [$notes[] | place | select(.file == $file) | .file = $path],
      # Its --fix does nothing in a file that does not compile, and leaves the fixes of notes alone.
      fixes: [($main | fix($file) + {title: "Fix \($rule)", safe: $compiles}),
        ($notes[] | fix($file) + {title: field("Message"), safe: false})]
    }
lint-rule-pattern: '\[([\w.-]+)(?:,[^\]]*)?\]$'
# No fix-command: its --fix also rewrites headers, and a copy is not in the compilation database.
fix-reports: independent
fix-faults: [clang-diagnostic-error]
hooks: [{id: [clang-tidy]}]
import-args: [-checks=, -header-filter=, -warnings-as-errors=]
drop-args: [-p=]
fails-on: error
suppress:
  line: // NOLINT(${RULE})
  next-line: // NOLINTNEXTLINE(${RULE})
  start: // NOLINTBEGIN(${RULE})
  end: // NOLINTEND(${RULE})
  separator: ', '
  position: last
  except: [clang-diagnostic-error]
  reads: 'NOLINT[A-Z]*\(\s*'
