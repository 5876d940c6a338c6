version: "2"
linters:
  enable: [revive]
