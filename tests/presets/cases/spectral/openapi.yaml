openapi: 3.0.3
info: {title: Sample, version: "1"}
paths:
  /pets:
    get:
      tags: ["	é😀😀", pets]
      operationId: "list pets"
      responses:
        "200": {description: Fine}
