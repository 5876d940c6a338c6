openapi: 3.0.3
info: {title: "	é😀😀", version: "1", tint: red}
paths:
  /pets:
    get:
      operationId: "list pets"
      responses:
        "200": {description: Fine}
