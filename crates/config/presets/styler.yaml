description: Formats R in the tidyverse style
install: Rscript -e "install.packages('styler')"
languages: [r, rmd, quarto]
programs: [Rscript]
group: format
# R reads the project's .Renviron, which can name code to run.
loads-project-code: true
# It has no command of its own. renv's .Rprofile would download what is missing.
format-command: >-
  ${PROGRAM} --no-init-file -e "eval(str2expression(Sys.getenv(commandArgs(TRUE)[1])))" STYLER_RUN ${INPUT}
format-inplace: true
format-batch-command: >-
  ${PROGRAM} --no-init-file -e "eval(str2expression(Sys.getenv(commandArgs(TRUE)[1])))" STYLER_RUN ${INPUTS}
env:
  STYLER_RUN: |
    options(styler.quiet = TRUE, warn = 1)
    styler::cache_deactivate()
    if (anyNA(styler::style_file(commandArgs(TRUE)[-1])[["changed"]])) quit(status = 1)
hooks: [{id: [style-files]}]
other-job-args: ['*']
drop-args: ['*']
