"""A repository for the tests of `--staged` and `--new-since`."""

import subprocess


def start(box, files):
    box.git("init", "-b", "main")
    commit(box, files)


def commit(box, files=()):
    stage(box, files)
    box.git("add", "-A")
    box.git("commit", "--allow-empty", "-m", "change")


def stage(box, files):
    for name, text in dict(files).items():
        box.write(name, text)
        box.git("add", "--", name)


def staged(box, name):
    return box.git("show", f":{name}").stdout.decode()


def shell(box, line, cwd=None):
    identity = {"GIT_AUTHOR_NAME": "t", "GIT_COMMITTER_NAME": "t", "EMAIL": "t@example.invalid"}
    options = {"cwd": cwd or box.root, "env": box.env | identity, "text": True}
    return subprocess.run(line, shell=True, capture_output=True, **options)


def places(findings):
    return [(each["file"], each["line"]) for each in findings]
