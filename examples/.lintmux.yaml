---
# A project of its own, so that it is linted with whatever is installed.
version: 2
root: true
