marks=["é😀😀","one","two"]
rule all:
  input: "a"
