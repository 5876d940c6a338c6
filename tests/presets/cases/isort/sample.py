import sys
from os import sep, path  # é😀😀
