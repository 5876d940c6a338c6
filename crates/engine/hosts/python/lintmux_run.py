"""One run, in a fork of the host: what Python does around a script, less its slow ending."""

from __future__ import annotations

import atexit
import contextlib
import fcntl
import gc
import io
import marshal
import os
import re
import select
import signal
import sys
from types import FrameType, TracebackType
from typing import Any, NoReturn

from lintmux_tool import MAX_PATTERNS, Tool

# Most runs end before they have made this many objects, and so never collect.
COLLECT_AFTER = 500_000
FILE_TYPES = (io.TextIOWrapper, io.BufferedWriter, io.BufferedRandom)


def tie_to_host(lifeline: int) -> None:
    """Has this process group killed when the host's end of the pipe closes, for whatever reason."""
    if sys.platform == "linux":
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
        os.set_inheritable(lifeline, True)
        if select.select([lifeline], [], [], 0)[0]:
            os._exit(1)
    else:
        streams = [(os.POSIX_SPAWN_DUP2, lifeline, 0)]
        command = ["sh", "-c", "exec >&- 2>&-; read -r line; kill -s KILL 0"]
        os.posix_spawn("/bin/sh", command, {}, file_actions=streams)


def execute(tool: Tool, orders: int, report: int) -> NoReturn:
    """Waits to be told the run, does it, and reports how it ended."""
    process = os.getpid()
    try:
        patterns = set(pattern_cache())
        with open(orders, "rb") as pipe:
            enter(tool, marshal.loads(pipe.read()))
        try:
            exec(tool.code, vars(tool.main))
            code = 0
        except SystemExit as ending:
            code = exit_code(ending.code)
        except BaseException as error:
            code = show_crash(tool, error)
        code = finish(code)
        if os.getpid() != process:
            os._exit(code)
        tool.look_for_shadows()
        outcome = {"code": code, "notes": tool.notes, "patterns": new_patterns(tool, patterns)}
    except BaseException as error:
        tool.objection = repr(error)
    try:
        with open(report, "wb") as pipe:
            pipe.write(marshal.dumps({"declined": tool.objection} if tool.objection else outcome))
        # The answer need not wait until the kernel has freed the memory.
        os.closerange(0, 3)
    finally:
        os._exit(0)


def enter(tool: Tool, request: dict[str, Any]) -> None:
    os.chdir(request["folder"])
    for name, value in request["env"].items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value
    # A module may have kept the list that it saw when it was imported.
    tool.arguments[1:] = request["arguments"]
    sys.argv = [tool.program, *request["arguments"]]
    if hasattr(sys, "orig_argv"):
        sys.orig_argv[-len(tool.command) :] = sys.argv
    if "multiprocessing.process" in sys.modules:
        vars(sys.modules["multiprocessing.process"])["ORIGINAL_DIR"] = os.getcwd()
    if "begin" in tool.adapter:
        tool.adapter["begin"](tool)
    # The host's frames, and the call of `exec` where that counts, must not use up the tool's depth.
    depth = int(sys.version_info[:2] < (3, 12))
    frame: FrameType | None = sys._getframe(1)
    while frame:
        depth, frame = depth + 1, frame.f_back
    sys.setrecursionlimit(sys.getrecursionlimit() + depth)
    gc.set_threshold(COLLECT_AFTER)
    gc.enable()


def exit_code(value: object) -> int:
    if value is None:
        return 0
    if isinstance(value, int):
        return value & 0xFF
    print(value, file=sys.stderr)
    return 1


def show_crash(tool: Tool, error: BaseException) -> int:
    trace = error.__traceback__ and error.__traceback__.tb_next
    if isinstance(error, (KeyboardInterrupt, RecursionError)) or is_through_host(trace):
        tool.objection = f"it ended with {type(error).__name__}"
    sys.excepthook(type(error), error.with_traceback(trace), trace)
    return 1


def is_through_host(trace: TracebackType | None) -> bool:
    while trace and not trace.tb_frame.f_globals.get("__name__", "").startswith("lintmux_"):
        trace = trace.tb_next
    return trace is not None


def finish(code: int) -> int:
    gc.disable()
    if "threading" in sys.modules:
        sys.modules["threading"]._shutdown()
    atexit._run_exitfuncs()
    for stream in sys.stdout, sys.stderr:
        if stream is not None and not getattr(stream, "closed", False):
            stream.flush()
    # Python would flush any other file as it freed it. Frozen objects are not listed.
    files = [each for each in gc.get_objects() if type(each) in FILE_TYPES]
    for file in filter(None, [*files, sys.__stdout__, sys.__stderr__]):
        with contextlib.suppress(OSError, ValueError):
            file.flush()
    return code


def pattern_cache() -> dict[Any, Any]:
    return getattr(re, "_cache", {})


def new_patterns(tool: Tool, before: set[Any]) -> list[tuple[Any, int]]:
    if tool.known_patterns >= MAX_PATTERNS:
        return []
    keys = (key for key in pattern_cache() if key not in before and len(key) == 3)
    return [(pattern, int(flags)) for kind, pattern, flags in keys if kind in (str, bytes)]
