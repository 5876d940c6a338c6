description: Finds type errors and bugs in PHP
install: composer require --dev phpstan/phpstan
languages: [php]
group: types
lint-config-files: [phpstan.neon, phpstan.neon.dist, phpstan.dist.neon]
lint-extra-config-files: [phpstan-baseline.neon, composer.lock]
loads-project-code: true
# It keeps its result cache only for a run on the config's own `paths`.
lint-command: ${PROGRAM} analyse --error-format=json --no-progress --no-interaction ${ARGS}
lint-workspace: true
lint-timeout: 10m
lint-stream: stdout
lint-line-ends: cr
lint-jq: |
  if (.errors | length) > 0 and .totals.file_errors == 0 then error(.errors | join("\n")) end
  | .files | objects | to_entries[] | (.key | sub(" \\(in context of .*"; "")) as $file | .value.messages[]
  | {
      file: $file, message: ([.message, .tip | strings] | join("\n")), rule: .identifier, severity: "error",
      range: span(.line), fatal: (.identifier == "phpstan.parse")
    }
lint-rule-url: https://phpstan.org/error-identifiers/${RULE}
hooks: [{id: [phpstan, php-stan]}]
subcommands: [analyse, analyze, .]
import-args: [., -c=, -l=, -a=]
drop-args: [--pro, --watch]
other-job-args: [--generate-baseline, -b, clear-result-cache, dump-parameters, diagnose]
suppress:
  next-line: // @phpstan-ignore ${RULE}
  next-line-covers: code
  except: [phpstan.parse, 'ignore.*']
