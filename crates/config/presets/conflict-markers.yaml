description: Merge conflicts left in a file, with nothing to install
languages: ['=']
group: conflicts
rank: 1
lint-builtin: conflict-markers
hooks: [{id: [check-merge-conflict]}]
drop-args: ['*']
