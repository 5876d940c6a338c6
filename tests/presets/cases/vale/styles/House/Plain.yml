extends: substitution
message: "Write '%s' for '%s'."
link: https://example.com/plain
level: error
action:
  name: replace
swap:
  utilize: use
