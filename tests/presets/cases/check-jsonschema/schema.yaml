---
properties:
  name: {type: string}
