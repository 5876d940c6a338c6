import hashlib

print("	é😀😀", eval("1"))
print("	é😀😀", hashlib.md5(
    b"text"))
assert hashlib
import subprocess
subprocess.call(input(),
                shell=True)
password = "secret"
