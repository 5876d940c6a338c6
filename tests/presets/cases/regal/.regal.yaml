rules:
  idiomatic:
    no-defined-entrypoint:
      level: ignore
