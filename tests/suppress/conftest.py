import sys
from pathlib import Path

# The round trips start from the presets' own cases.
sys.path.append(str(Path(__file__).resolve().parents[1] / "presets"))
