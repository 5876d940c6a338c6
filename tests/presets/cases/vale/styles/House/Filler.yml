extends: existence
message: "Leave out '%s'."
level: suggestion
action:
  name: remove
tokens: [simply]
