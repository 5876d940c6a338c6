"""A result goes stale when something else than its text changes."""

import pytest

from harness import finder

# It reports the word that its config, or a file that this names, gives.
CONFIGURED = 'grep -n "$(cat base.toml)" | sed "s/:.*/:1: m/"'
# It reports each `use NAME` whose file does not say `fine`.
IMPORTING = """grep -n '^use ' | while IFS=': ' read -r line _ name; do
  grep -qs fine "$(echo "$name" | tr . /).txt" "node_modules/$name" || echo "$line:1: m"
done"""


def tool(box, script, **keys):
    box.program("demo", script)
    keys = {key.replace("_", "-"): value for key, value in keys.items()}
    return {"lint-command": "demo", "lint-stdin": True, "lint-formats": ["%l:%c: %m"]} | keys


@pytest.mark.parametrize("cached", [False, True])
def test_a_change_to_an_extended_config_lints_again(box, cached):
    box.write("demo.toml", 'extend = "base.toml"\n')
    box.write("base.toml", "one")
    server = box.serve(tool(box, CONFIGURED, lint_config_files=["demo.toml"], lint_cache=cached))
    file = server.open("a.txt", "one\ntwo\n")
    file.expect("one")
    box.write("base.toml", "two")
    file.expect("two")


def test_an_import_that_changes_comes_or_goes_on_disk_lints_again(box):
    server = box.serve(tool(box, IMPORTING, lint_imports=r"(?m)^use (\S+)"))
    file = server.open("a.txt", "use lib.b\n")
    file.expect("use")
    imported = box.write("lib/b.txt", "fine\n")
    file.expect()
    box.write("lib/b.txt", "broken\n")
    file.expect("use")
    box.write("lib/b.txt", "fine\n")
    file.expect()
    imported.unlink()
    file.expect("use")


def test_an_installed_package_lints_again(box):
    server = box.serve(tool(box, IMPORTING, lint_imports=r"(?m)^use (\S+)"))
    file = server.open("a.txt", "use gadget\n")
    file.expect("use")
    box.write("node_modules/gadget", "fine\n")
    file.expect()


def test_a_save_lints_the_files_of_tools_that_read_others_after_itself(box, gate):
    server = box.serve(finder("far", gate, lint_imports="use (.+)"), finder("near", gate))
    other = server.open("other.txt", "other far\n")
    for _ in range(2):
        gate.next().release()
    other.expect("far")
    saved = server.open("saved.txt", "saved\n")
    for _ in range(2):
        gate.next().release()
    saved.expect()

    saved.save()
    own = [gate.next(), gate.next()]
    server.sync()
    assert [run.text for run in own] == [saved.text] * 2
    assert len(server.running()) == 2
    for run in own:
        run.release()
    again = gate.next()
    server.sync()
    assert (again.word, again.text) == ("far", other.text)
    assert len(server.running()) == 1


def test_a_tool_that_writes_a_file_that_it_names_does_not_run_for_ever(box, gate):
    box.write("demo.toml", 'extend = "base.toml"\n')
    base = box.write("base.toml", "")
    writer = finder(gate=gate)
    writer["lint-command"] = f"date +%N | tee report.json >/dev/null; {writer['lint-command']}"
    clock = tool(box, CONFIGURED, lint_config_files=["demo.toml"])
    server = box.serve(writer, clock)
    file = server.open("a.txt", "bad\none\ntwo\n")
    for _ in range(3):
        gate.next().release()
    # Each of these takes a look at the disk, which would start the writer again.
    runs = 0
    for word in ["one", "two"] * 2:
        box.write(base, word)
        file.expect("bad", word)
        runs += not gate.is_idle()
    assert runs <= 1


def test_a_new_ignore_file_takes_the_findings_away(box):
    file = box.serve(finder(ignore_files=[".demoignore"])).open("old/a.txt", "bad\n")
    file.expect("bad")
    ignore_file = box.write(".demoignore", "old\n")
    file.expect()
    ignore_file.unlink()
    file.expect("bad")
