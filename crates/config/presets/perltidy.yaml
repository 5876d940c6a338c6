description: Perl formatter
install: cpan Perl::Tidy
languages: [perl]
group: format
lint-config-files: [.perltidyrc]
lint-extra-config-files: ['~/.perltidyrc']
# These undo the settings that write files, or that make it fail on code that it can format.
format-command: >-
  ${PROGRAM} ${ARGS} --standard-output --standard-error-output --nobackup-and-modify-in-place
  --nologfile --nowarning-output --noassert-tidy --noassert-untidy
format-stdin: true
hooks: [{id: [perltidy]}]
import-args: [-pro=, -pbp, -gnu, -l=, -i=, -ci=]
drop-args: [--backup-and-modify-in-place, --backup-file-extension=, --outfile=, --logfile, --assert-tidy]
