extends: [[spectral:oas, off]]
rules:
  oas3-schema: error
  operation-tag-defined: warn
  operation-operationId-valid-in-url: error
