rule:
  entity_003:
    disable: true
