rules:
  struct: error
  operation-operationId-url-safe: warn
