"""The source keeps the shape that docs/architecture.md gives it."""

from pathlib import Path

import pytest

from imports import between_children, circles, graph

CRATES = Path(__file__).parents[2] / "crates"
SOURCES = sorted(CRATES.glob("*/src"))
# Types that hold each other, which no shared file could part.
RECURSIVE_TYPES = {
    "config": [[("tool",), ("variant",)]],
    "jq": [[("value",), ("value", "array"), ("value", "object"), ("value", "write")]],
}
# Each uses only those before it, and files that are not listed.
ENGINE_LAYERS = [
    "embedded",
    "project",
    "plan",
    "source",
    "store",
    "runner",
    "parse",
    "review",
    "job",
    "actions",
    "lookups",
]


@pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.parent.name)
def test_no_files_or_folders_use_each_other_in_a_circle(source):
    edges, allowed = graph(source), RECURSIVE_TYPES.get(source.parent.name, [])
    assert circles(edges) == allowed
    for parent in {module[:-1] for module in edges}:
        assert [
            group for group in circles(between_children(edges, parent)) if group not in allowed
        ] == []


def test_the_engines_layers_point_one_way():
    uses = between_children(graph(CRATES / "engine/src"), ())
    assert ("runner",) in uses["job",]
    for (name,), used in uses.items():
        later = (
            ENGINE_LAYERS[ENGINE_LAYERS.index(name) :] if name in ENGINE_LAYERS else ENGINE_LAYERS
        )
        assert not {other for (other,) in used} & set(later), name


def test_a_circle_is_found_through_a_name_that_is_passed_on(tmp_path):
    files = {
        "lib.rs": "mod a; mod b; pub use a::A;",
        "a.rs": "use crate::b::{self, inner::{B as Other}};",
        "b/mod.rs": "pub mod inner;",
        "b/inner.rs": "// crate::b::Nothing\nstruct B(crate::A, std::fmt::Error);",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert circles(graph(tmp_path)) == [[("a",), ("b", "inner")]]
    assert circles(between_children(graph(tmp_path), ())) == [[("a",), ("b",)]]
