description: Dart's formatter
install: https://dart.dev/get-dart
languages: [dart]
programs: [dart]
group: format
lint-config-files: [pubspec.yaml, analysis_options.yaml]
format-command: ${PROGRAM} --suppress-analytics format ${ARGS} --stdin-name ${INPUT}
format-stdin: true
min-version: '3.1'
chosen-by: ['analysis_options.yaml#formatter']
hooks: [{id: [dart-format]}]
subcommands: [format]
import-args: [-l=]
drop-args: [-o=, --set-exit-if-changed, --summary=, --show=]
