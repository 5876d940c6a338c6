"""Drives the real binary: as a command, and as a language server over stdio."""

from .client import Client, ResponseError
from .document import Document
from .gate import Gate, finder
from .sandbox import BINARY, REPOSITORY, TOOLS, Sandbox, shared

__all__ = [
    "BINARY",
    "REPOSITORY",
    "TOOLS",
    "Client",
    "Document",
    "Gate",
    "ResponseError",
    "Sandbox",
    "finder",
    "shared",
]
