description: Opinionated C# formatter
install: dotnet tool install --global csharpier
languages: [cs]
programs: [csharpier, dotnet-csharpier]
group: format
lint-config-files: [.csharpierrc, .csharpierrc.json, .csharpierrc.yaml, .csharpierrc.yml, .csharpierignore]
lint-extra-config-files: [.editorconfig]
ignore-files: [.csharpierignore, .gitignore]
min-version: '1.0'
# On standard input it drops a byte order mark.
format-command: ${PROGRAM} format --no-cache --no-msbuild-check ${ARGS} ${INPUT}
format-inplace: true
format-batch-command: ${PROGRAM} format --no-cache --no-msbuild-check ${ARGS} ${INPUTS}
other-commands: [dotnet csharpier]
hooks: [{id: [csharpier]}]
drop-args: ['*']
