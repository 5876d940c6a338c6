description: The Java compiler's errors and its -Xlint warnings
install: apt install default-jdk-headless
languages: [java]
group: compiler
root-markers: [pom.xml, build.gradle, build.gradle.kts]
lint-extra-config-files: [pom.xml, build.gradle, build.gradle.kts]
# A plugin on the class path, which is the working folder, can start by itself.
loads-project-code: true
# It reads no build file, so libraries need a `-cp` in `lint-args`.
lint-command: >-
  ${PROGRAM} -J-Duser.language=en -J-Dfile.encoding=UTF-8 -J-Dstderr.encoding=UTF-8 -encoding UTF-8
  -Xlint:all,-path -Xmaxerrs 10000 -Xmaxwarns 10000 -proc:none -implicit:none -d ${CACHE} ${ARGS} ${INPUT}
variants:
  - if-config: '^(pom\.xml|build\.gradle(\.kts)?)\n'
    then:
      lint-command: >-
        ${PROGRAM} -J-Duser.language=en -J-Dfile.encoding=UTF-8 -J-Dstderr.encoding=UTF-8 -encoding UTF-8
        -Xlint:all,-path -Xmaxerrs 10000 -Xmaxwarns 10000 -proc:none -implicit:none -d ${CACHE}
        -sourcepath src/main/java ${ARGS} ${INPUT}
lint-imports: '(?m)^import\s+([\w.]+);'
lint-stream: stderr
lint-jq-input: text
lint-columns: utf16
lint-line-ends: cr
# The column is that of the caret below the quoted line. More of the message may follow it.
lint-jq: |
  capture("(?m)^(?<file>\\S.*?\\.java):(?<line>\\d+): (?<severity>error|warning): (?:\\[(?<rule>[\\w-]+)\\] )?(?<message>.*)(?:\\n.*\\n(?<indent>[ \\t]*)\\^(?<more>(?:\\r?\\n  .*)*))?"; "g")
  | {
      file, severity, rule, fatal: (.severity == "error"), message: (.message + (.more // "") | gsub("\r"; "")),
      range: span(.line; .indent | if . then length + 1 else . end),
      tags: [select(.rule == "deprecation" or .rule == "removal") | "deprecated"]
    }
lint-rule-pattern: 'warning: \[([\w-]+)\]'
subcommands: [-Xlint, '-Xlint:all']
import-args: [-cp=, -classpath=, -sourcepath=]
drop-args: [-d=]
fails-on: error
