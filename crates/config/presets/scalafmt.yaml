description: Scala formatter
install: https://scalameta.org/scalafmt/docs/installation.html
languages: [scala]
group: format
lint-config-files: [.scalafmt.conf]
# It runs the release that the config names, which it must have fetched in a run by hand.
loads-project-code: true
env: [COURSIER_MODE=offline]
format-command: ${PROGRAM} --non-interactive --respect-project-filters ${ARGS} ${INPUT}
format-inplace: true
hooks: [{id: [scalafmt]}]
drop-args: ['*']
