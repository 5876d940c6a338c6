"""The entry of the Python host. ../README.md says how it is started."""

from __future__ import annotations

import os
import sys

FOLDER = os.path.dirname(__file__)


def load_next_sitecustomize() -> None:
    """Steps aside for the module that this one hides. `site` expects the error if there is none."""
    sys.path[:] = [entry for entry in sys.path if entry != FOLDER]
    sys.path_importer_cache.pop(FOLDER, None)
    del sys.modules["sitecustomize"]
    __import__("sitecustomize")


def restart_if_tool() -> None:
    """In the tool's process, starts again as a script, so that Python starts up as it does cold."""
    text = os.environ.get("LINTMUX_HOST")
    if text is None or not os.path.isfile(sys.argv[0]):
        return
    import json

    settings = json.loads(text)
    if os.path.basename(sys.argv[0]) not in settings["programs"] or not settings["added"]:
        return
    name, added = settings["added"]
    rest = os.environ.pop(name, "").replace(added, "", 1)
    if rest or added.endswith(os.pathsep):
        os.environ[name] = rest
    os.environ["LINTMUX_HOST"] = json.dumps({**settings, "added": None})

    if hasattr(sys, "orig_argv"):
        flags = [flag for flag in sys.orig_argv[1 : -len(sys.argv)] if flag != "--"]
    else:
        flags = __import__("subprocess")._args_from_interpreter_flags()
    # The C locale turns this mode on, and Python has since replaced that locale.
    if sys.flags.utf8_mode:
        flags.append("-Xutf8")
    os.execv(sys.executable, [sys.executable, *flags, __file__, *sys.argv])


def main() -> None:
    early_names = set(sys.modules) - {"__future__"}
    has_script_folder = not (sys.flags.isolated or getattr(sys.flags, "safe_path", False))
    if has_script_folder:
        del sys.path[0]
    sys.path.insert(0, FOLDER)
    sys.dont_write_bytecode, was_set = True, sys.dont_write_bytecode
    from lintmux_run import execute
    from lintmux_serve import serve

    sys.dont_write_bytecode = was_set
    del sys.path[0]
    sys.path_importer_cache.pop(FOLDER, None)
    for name in os.listdir(FOLDER):
        if name.startswith("lintmux_"):
            sys.modules.pop(name[: -len(".py")], None)
    if has_script_folder:
        sys.path.insert(0, os.path.dirname(os.path.realpath(sys.argv[1])))
    execute(*serve(early_names))


if __name__ == "__main__":
    main()
else:
    if sys.hexversion >= 0x03080000:
        restart_if_tool()
    load_next_sitecustomize()
