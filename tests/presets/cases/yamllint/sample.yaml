---
first: ["	é😀😀",   two]
second: {mark: "	é😀😀", flag: yes}
first: 1
