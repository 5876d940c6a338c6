description: Google's YAML formatter
install: go install github.com/google/yamlfmt/cmd/yamlfmt@latest
languages: [yaml]
version-args: [-version]
group: format
lint-config-files: [.yamlfmt, .yamlfmt.yaml, .yamlfmt.yml, yamlfmt.yaml, yamlfmt.yml]
lint-extra-config-files: ['~/.config/yamlfmt/.yamlfmt', .gitignore]
# `exclude` and `!yamlfmt!:ignore` do not apply to standard input.
format-command: ${PROGRAM} ${ARGS} ${INPUT}
format-inplace: true
lint-relative-paths: true
variants:
  # It would read the file as a list of patterns.
  - if-config: 'match_type\W+gitignore'
    then:
      format-command: ${PROGRAM} ${ARGS} -
      format-inplace: false
      format-stdin: true
  - if-config: 'doublestar\W+true|match_type\W+doublestar'
    then:
      lint-glob-escape: brackets
hooks: [{id: [yamlfmt]}]
import-args: [-conf=, -formatter=]
drop-args: [--lint, --dry, --in, -exclude=, -extensions=, -output_format=, -match_type=, --match_type=, --dstar]
