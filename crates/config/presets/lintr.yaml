description: Finds mistakes and style faults in R
install: Rscript -e "install.packages('lintr')"
languages: [r, rmd, quarto]
programs: [Rscript]
lint-config-files: [.lintr, .lintr.R]
lint-extra-config-files: [DESCRIPTION, NAMESPACE, '~/.lintr', '~/.config/R/lintr/config']
# Its config is R code.
loads-project-code: true
# It has no command of its own. renv's .Rprofile would download what is missing.
lint-command: >-
  ${PROGRAM} --no-init-file -e "eval(str2expression(Sys.getenv(commandArgs(TRUE)[1])))" LINTR_RUN ${ARGS} ${INPUT}
lint-batch-command: >-
  ${PROGRAM} --no-init-file -e "eval(str2expression(Sys.getenv(commandArgs(TRUE)[1])))" LINTR_RUN ${ARGS} ${INPUTS}
env:
  LANGUAGE: en
  LINTR_RUN: |
    local(for (file in commandArgs(TRUE)[-1]) for (found in lintr::lint(file, cache = FALSE)) {
      columns <- c(unlist(found[["ranges"]]), found[["column_number"]], "")[1:2]
      fields <- c(found[c("line_number", "type", "linter", "message")], columns, file)
      writeLines(paste(c("lint", gsub("[\t\r\n]+", " ", unlist(fields))), collapse = "\t"))
    })
lint-batch-size: 1000
lint-failure-pattern: '(?m)^Error\b'
lint-stream: stdout
lint-jq-input: lines
lint-columns: chars
lint-line-ends: cr
lint-jq: |
  split("\t") | select(.[0] == "lint") as [$_, $line, $severity, $rule, $message, $column, $last, $file]
  | {file: $file, severity: $severity, message: $message, range: span($line; $column; null; ($last | tonumber? + 1) // null)}
  + if $rule == "error" then {} else {rule: $rule} end
lint-rule-url: https://lintr.r-lib.org/reference/${RULE}.html
judges-style: true
hooks: [{id: [lintr]}]
other-job-args: ['*']
drop-args: ['*']
suppress:
  line: '# nolint: ${RULE}.'
  start: '# nolint start: ${RULE}.'
  end: '# nolint end'
  reads: '#\s*nolint(?: start)?\s*:\s*(\w+(?:\s*,\s*\w+)*)\.'
