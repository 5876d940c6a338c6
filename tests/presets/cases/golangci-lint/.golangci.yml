version: "2"
linters:
  enable: [dupl, lll, revive]
  settings:
    # Its findings have no column.
    dupl:
      threshold: 15
    lll:
      line-length: 60
