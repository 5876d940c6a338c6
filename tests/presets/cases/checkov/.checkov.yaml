framework: [dockerfile]
