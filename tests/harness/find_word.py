"""A linter that reports a word. Usage: find_word.py WORD GATE_OR_EMPTY [FILE...]"""

import json
import os
import re
import socket
import sys

word, gate, *files = sys.argv[1:]
texts = {}
for name in files or ["/dev/stdin"]:
    with open(name if files else 0, encoding="utf-8", newline="") as file:
        texts[name] = file.read()

if gate:
    facts = {"word": word, "text": "".join(texts.values()), "files": files}
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(gate)
        connection.sendall(json.dumps(facts | {"cwd": os.getcwd(), "pid": os.getpid()}).encode())
        connection.sendall(b"\n")
        connection.recv(1)

status = 0
for name, text in texts.items():
    for number, line in enumerate(text.split("\n"), 1):
        for match in re.finditer(rf"\b{word}\b", line):
            print(f"{name}:{number}:{match.start() + 1}: found {word} [no-{word}]")
            status = 1
sys.exit(status)
