description: Finds misuse of Qt and needless copies in C++
install: apt install clazy
languages: [cpp]
programs: [clazy-standalone]
group: qt
lint-extra-config-files: [compile_commands.json, build/compile_commands.json, compile_flags.txt]
root-markers: [compile_commands.json, build/compile_commands.json, compile_flags.txt]
# The compilation database can name a plugin.
loads-project-code: true
unset-env: [CLAZY_EXPORT_FIXES]
# Unsaved text is read in the real file's place, which has its flags in the database.
lint-command: >-
  ${PROGRAM} -p build --extra-arg=-fno-caret-diagnostics --extra-arg=-fno-color-diagnostics
  --extra-arg=-Xclang --extra-arg=-remap-file --extra-arg=-Xclang "--extra-arg=${INPUT};${TEXT_COPY}" ${ARGS} ${INPUT}
lint-imports: '(?m)^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)'
# It goes on without a database that it cannot read.
lint-failure-pattern: '(?m)^(json-compilation-database: (?!Error while opening)|Skipping .*Compile command not found)'
lint-stream: stderr
lint-jq-input: lines
lint-columns: bytes
lint-line-ends: cr
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<fatal>fatal )?(?<severity>error|warning): (?<message>.*?)(?: \\[(?:-Werror,)?(?:-Wclazy-(?<check>[\\w-]+)|(?<flag>-W[^\\],]+))\\])?\\s*$")
  | {
      file, severity, message, rule: (.check // .flag), fatal: (.fatal != null), range: span(.line; .column),
      url: ((.check | strings | "https://github.com/KDE/clazy/blob/master/docs/checks/README-\(.).md") // null)
    }
import-args: [-checks=]
drop-args: [-p=]
fails-on: error
suppress:
  line: // clazy:exclude=${RULE}
  file: // clazy:excludeall=${RULE}
  separator: ','
  position: last
  except: ['-W*']
