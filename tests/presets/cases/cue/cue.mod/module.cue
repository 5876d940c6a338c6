module: "example.com/sample"
language: version: "v0.9.0"
