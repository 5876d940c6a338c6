"""With ruff installed, this has a finding and a fix."""

import os

print("hello")
