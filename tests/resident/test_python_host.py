"""The Python host alone, with a console script that runs whatever it is given."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from faults.processes import is_alive, wait_until
from python_host import Host

PYTHON = os.environ.get("LINTMUX_PYTHON", sys.executable)
SCRIPT = "import sys\nfrom tool import main\nif __name__ == '__main__':\n    sys.exit(main())\n"
TOOL = """
import atexit, os, sys, threading, time

def main():
    exec(sys.argv[1], globals())
"""
WORLD = """
import __main__, json
flags = [sys.flags.isolated, sys.flags.ignore_environment, sys.flags.utf8_mode]
streams = [(s.encoding, s.errors, s.line_buffering) for s in (sys.stdin, sys.stdout, sys.stderr)]
own = [name for name in sys.modules if "lintmux" in name or "customize" in name]
main = [sorted(vars(__main__)), __main__.__file__]
variables = {name: value for name, value in os.environ.items() if name != "_"}
print(json.dumps([sys.argv, sys.path, os.getcwd(), variables, flags, streams, own, main],
                 sort_keys=True, indent=0))
"""
# It tells the test its own number and its child's, and then both wait for ever.
LINGER = """
import subprocess
child = subprocess.Popen(["sleep", "1000"])
print(os.getpid(), child.pid, file=open("pids.new", "w"), flush=True)
os.rename("pids.new", "pids")
child.wait()
"""


@pytest.fixture
def install(box):
    """Gives the script of a tool whose module starts with `head`, in a new environment."""
    venv = box.top / "venv"
    subprocess.run([PYTHON, "-m", "venv", "--without-pip", venv], check=True)
    box.env = {name: value for name, value in box.env.items() if not name.startswith("PYTHON")}

    def install(head="", flags="", script=SCRIPT):
        box.write(install.packages / "tool.py", head + TOOL)
        program = box.write(venv / "bin/tool", f"#!{install.python} {flags}\n{script}")
        program.chmod(0o755)
        return program

    install.python = venv / "bin/python"
    (install.packages,) = venv.glob("lib/python*/site-packages")
    return install


def lingering(box):
    wait_until((box.root / "pids").exists)
    return [int(number) for number in (box.root / "pids").read_text().split()]


def test_a_run_ends_as_a_cold_one(box, install):
    with Host(box, install("import sys; print('out'); print('err', file=sys.stderr)")) as host:
        for code in [
            "print('é')",
            "sys.exit(3)",
            "sys.exit(-1)",
            "sys.exit(True)",
            "sys.exit('why')",
            "print('kept', flush=True); sys.stderr.flush(); os._exit(4)",
            "1 / 0",
            "atexit.register(print, 'last'); print('first')",
            "threading.Thread(target=lambda: (threading.main_thread().join(), print(1))).start()",
            "file = open('/dev/stdout', 'w'); sys.stdout.flush(); file.write('never flushed')",
            "sys.stdout.flush(); sys.stdout = type(sys.stdout)(sys.stdout.buffer); print(1)",
            "sys.stdout.close()",
            "sys.stdout.flush(); os.system('echo child; echo child >&2')",
            "sys.stdout.flush(); os.execvp('sh', ['sh', '-c', 'echo other; exit 5'])",
            "sys.stdout.flush(); os.fork() and print(os.wait()[1])",
            "import warnings; warnings.warn('each time')",
            "import warnings; warnings.warn('each time')",
            "def f(n):\n try: return f(n + 1)\n except RecursionError: return n\nprint(f(0))",
        ]:
            host.compare(code)


def test_streams_larger_than_a_pipe(box, install):
    data = bytes(range(256)) * 20_000
    with Host(box, install()) as host:
        echo = "sys.stdout.buffer.writelines(sys.stdin.buffer)"
        assert host.compare(echo, input=data) == data
        host.compare("print('unread')", input=data)
        endless = host.run("while True: print('y' * 99)", max_output=1000)
        assert 1000 < len(endless["stdout"]) < 1 << 20


@pytest.mark.parametrize("flags", ["", "-E", "-I", "-s"])
def test_a_run_sees_what_a_cold_one_sees(box, install, flags):
    box.env["PYTHONPATH"] = str(box.top / "more")
    box.write("sub/file", "")
    with Host(box, install(flags=flags), python=[install.python, *flags.split()]) as host:
        host.compare(WORLD, "a b", "é")
        host.compare(WORLD, folder=box.root / "sub", env={"NEW": "1", "TMPDIR": None})
        host.compare(WORLD)


@pytest.mark.parametrize("variables", [{}, {"PYTHONPATH": "more"}, {"LC_ALL": "", "LANG": "C"}])
def test_behind_a_launcher_with_a_sitecustomize_of_its_own(box, install, variables):
    box.env |= variables
    program = install()
    box.write(install.packages / "sitecustomize.py", "import os; os.environ['CUSTOM'] = 'yes'")
    launch = f"os.environ['SEEN'] = os.environ['CUSTOM']; os.execv('{program}', sys.argv)"
    launcher = box.write(box.top / "launcher.py", f"import os, sys; {launch}")
    wrapper = box.program("tool", f'exec {install.python} {launcher} "$@"')
    with Host(box, wrapper) as host:
        assert b'"SEEN": "yes"' in host.compare(WORLD)


@pytest.mark.parametrize(
    "wrapper", ['exec {} --strict "$@"', 'cd /; exec {} "$@"'], ids=["arguments", "folder"]
)
def test_a_wrapper_that_does_more_is_declined(box, install, wrapper):
    with Host(box, box.program("tool", wrapper.format(install()))) as host:
        assert "wrapper" in host.run("pass")["declined"]


@pytest.mark.parametrize(
    ("tool", "run", "why"),
    [
        ({"script": "print('plain')\n"}, {}, "not a console script"),
        ({"head": "import absent"}, {}, "cannot be imported"),
        ({"head": "import sys; GIVEN = sys.argv[1:]"}, {}, "reads its arguments"),
        ({"head": "import os; os.getenv('MODE')"}, {"env": {"MODE": "1"}}, "$MODE"),
        ({"head": "import pathlib; pathlib.Path.cwd()"}, {"folder": "/"}, "working folder"),
        ({"head": "import os; os.path.exists('a.cfg')"}, {"folder": "/"}, "working folder"),
        ({}, {"env": {"PYTHONUTF8": "1"}}, "$PYTHONUTF8"),
    ],
)
def test_what_cannot_be_as_cold_is_declined(box, install, tool, run, why):
    with Host(box, install(**tool)) as host:
        assert why in host.run("pass", **run)["declined"]


def test_a_run_that_a_signal_ends_is_declined(box, install):
    with Host(box, install()) as host:
        assert "signal 9" in host.run("os.kill(os.getpid(), 9)")["declined"]
        host.compare("print(1)")


def test_it_reports_what_it_keeps_and_not_the_project(box, install):
    box.write(install.packages / "project.pth", f"{box.root}\n")
    config = box.write(box.home / "tool.cfg", "")
    head = f"import os; open('{config}').close(); os.path.exists('{box.home}/other.cfg')"
    program = install(head)
    box.write("own.py", "")
    with Host(box, program) as host:
        host.compare("import own")
        packages = install.packages
        kept = [program, config, packages, packages / "tool.py", packages / "project.pth"]
        assert host.loaded >= set(map(str, kept))
        assert str(box.home / "other.cfg") in host.probed
        assert [path for path in host.loaded if Path(path).is_relative_to(box.root)] == []


@pytest.mark.parametrize("file", ["optional.py", "optional/a.py", "a-1.dist-info/METADATA"])
def test_a_project_on_the_search_path_retires_it_only_with_what_it_would_load(box, install, file):
    box.write(install.packages / "project.pth", f"{box.root}\n")
    with Host(box, install("try: import optional\nexcept ImportError: pass")) as host:
        box.write("own.py", "print('own')")
        assert host.compare("import own") == b"own\n"
        box.write(file, "")
        assert host.run("pass").keys() >= {"declined", "retire"}


def test_a_folder_that_a_run_adds_may_hide_a_loaded_module(box, install):
    box.write("lib/json.py", "print('own')")
    with Host(box, install()) as host:
        assert "json.py" in host.run("sys.path.insert(0, 'lib'); import json")["declined"]
        host.compare("sys.path.append('lib'); import json")


@pytest.mark.parametrize("fault", ["raise KeyError", "print(1)", "tool.require('9.0', 1, 8)"])
def test_an_adapter_that_fails_leaves_no_trace(box, install, fault):
    text = f"def prepare(tool):\n    __import__('tool').main = print\n    {fault}\n"
    with Host(box, install(), adapter=box.write(box.top / "adapter.py", text)) as host:
        assert json.loads(host.compare(WORLD))
        assert "the adapter failed" in host.log.read_text()


def test_runs_go_side_by_side_and_a_cancel_ends_the_whole_group(box, install):
    with Host(box, install()) as host:
        number = host.start(LINGER)
        processes = lingering(box)
        host.compare("print(1)")
        host.send({"cancel": number})
        assert host.read().items() >= {"done": number, "declined": "it was cancelled"}.items()
        wait_until(lambda: not any(map(is_alive, processes)))


@pytest.mark.parametrize("is_killed", [False, True])
def test_no_run_outlives_the_host(box, install, is_killed):
    with Host(box, install()) as host:
        host.start(LINGER)
        processes = lingering(box)
        if is_killed:
            os.killpg(host.process.pid, signal.SIGKILL)
    wait_until(lambda: not any(map(is_alive, processes)))
