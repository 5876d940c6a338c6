[locals_without_parens: [say: 1]]
