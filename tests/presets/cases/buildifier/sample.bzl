"""Rules."""

load(":other.bzl", "unused")

SIZES = ["é😀😀",	1 / 2]
