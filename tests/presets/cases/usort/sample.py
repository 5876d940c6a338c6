import mine
import other
import os

mark = "é😀😀"
