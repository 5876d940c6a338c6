description: Formats Java in Google's style
install: https://github.com/google/google-java-format#using-the-formatter
languages: [java]
group: format
format-command: ${PROGRAM} ${--lines=linePair} ${ARGS} --assume-filename ${INPUT} -
format-stdin: true
format-batch-command: ${PROGRAM} --replace ${ARGS} ${INPUTS}
format-can-range: true
hooks:
  - {id: [google-java-format, google-java-formatter-jdk8, google-java-formatter-jdk11]}
  - {id: [axel-op/googlejavaformat-action]}
import-args: [-a, -aosp]
drop-args: [--replace, --dry-run, --set-exit-if-changed, --lines=, --offset=, --length=]
