description: Syntax errors in JSON, with nothing to install
languages: [json]
rank: 99
lint-builtin: json
hooks: [{id: [check-json]}]
drop-args: ['*']
