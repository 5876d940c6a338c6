"""A linter with fixes. Usage: replace_word.py OLD NEW MESSAGE_IN_HEX IS_SAFE < TEXT"""

import json
import re
import sys

old, new, message, is_safe = sys.argv[1:]
for match in re.finditer(re.escape(old), sys.stdin.buffer.read().decode()):
    finding = {
        "message": bytes.fromhex(message).decode(),
        "severity": "warning",
        "rule": "R1",
        "url": "https://example.com/R1",
        "range": {"start": {"offset": match.start()}, "end": {"offset": match.end()}},
        "fixes": [{"title": "Replace", "safe": is_safe == "True", "edits": [{"text": new}]}],
    }
    print(json.dumps(finding))
