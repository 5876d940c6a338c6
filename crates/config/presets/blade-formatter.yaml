description: Formatter for Laravel's Blade templates
install: npm install --save-dev blade-formatter
languages: [blade]
group: format
lint-config-files: [.bladeformatterrc.json, .bladeformatterrc]
ignore-files: [.bladeignore]
# To sort classes it loads Tailwind's config.
loads-project-code: true
format-command: ${PROGRAM} ${ARGS} --stdin
format-stdin: true
hooks: [{id: [blade-formatter]}]
import-args: [-i=]
drop-args: [--check-formatted]
