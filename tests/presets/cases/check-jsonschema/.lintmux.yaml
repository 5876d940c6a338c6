tools:
  check-jsonschema:
    lint-args: [--schemafile, schema.yaml]
