"""The tables of the manual's pages on presets, generated from the presets and their cases."""

import re
from pathlib import Path

from preset_case import REPOSITORY, Case, all_cases, runnable_cases

PAGES = [REPOSITORY / "docs" / name for name in ("presets.md", "preset-details.md")]
# Where a language's id is not what a person would look for.
ROW_NAMES = {
    "=": "(any file)",
    "bib": "bibtex (`bib`)",
    "coffee": "coffeescript (`coffee`)",
    "cpp": "c++ (`cpp`)",
    "cs": "c# (`cs`)",
    "fsharp": "f# (`fsharp`)",
    "htmldjango": "django (`htmldjango`)",
    "javascriptreact": "javascript",
    "objc": "objective-c (`objc`)",
    "ps1": "powershell (`ps1`)",
    "pyrex": "cython (`pyrex`)",
    "sh": "shell (`sh`)",
    "spec": "rpm spec (`spec`)",
    "starlark": "bazel (`starlark`)",
    "tex": "latex (`tex`)",
    "typescriptreact": "typescript",
}
VIEW_NAMES = {
    "check": "`check`",
    "file": "`check FILE`",
    "saved": "saved text",
    "unsaved": "unsaved text",
    "broken-config": "broken config",
}


def current_pages() -> dict[Path, str]:
    """The pages as they should be: their prose as written, and each table brought up to date."""
    cases = all_cases()
    linters = [case for case in cases if case.preset.keys() & {"lint-command", "lint-builtin"}]
    formatters = [case for case in cases if "format-command" in case.preset]
    tables = {
        "languages": _by_language(linters, formatters),
        "linters": _table(
            ["Preset", "Detected", "Gives", "Unsaved", "Trust", "Verified with"],
            [_linter_row(case) for case in linters],
        ),
        "agreement": _agreement(runnable_cases()),
        "formatters": _table(
            ["Preset", "Trust", "Verified with"],
            [[_name(case), _trust(case), _version(case)] for case in formatters],
        ),
    }
    return {
        page: re.sub(
            r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)",
            lambda match: f"{match[1]}\n{tables[match[2]]}\n{match[3]}",
            page.read_text(encoding="utf-8"),
            flags=re.DOTALL,
        )
        for page in PAGES
    }


def _by_language(linters: list[Case], formatters: list[Case]) -> str:
    def cell(cases: list[Case], language: str) -> str:
        return ", ".join(_marked(case) for case in cases if language in _languages(case))

    languages = sorted({language for case in linters + formatters for language in _languages(case)})
    rows = [[name, cell(linters, name), cell(formatters, name)] for name in languages]
    run = [sum(_was_run(case) for case in cases) for cases in (linters, formatters)]
    count = f"{run[0]} linters and {run[1]} formatters have been run against the real tool."
    return f"{count}\n\n{_table(['Language', 'Linters', 'Formatters'], rows)}"


def _was_run(case: Case) -> bool:
    return _version(case) not in ("not run", "built in")


def _marked(case: Case) -> str:
    if _version(case) == "not run":
        return f"{case.name}†"
    is_unasked = "format-command" not in case.preset and _detected(case) != "chosen"
    return f"**{case.name}**" if is_unasked else case.name


def _table(heads: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [heads, ["---"] * len(heads), *rows])


def _agreement(cases: list[Case]) -> str:
    agreeing = [case for case in cases if case.awkward and not case.awkward.get("differs")]
    count = f"{len(agreeing)} of the {len(cases)} presets that can be run agree in every view.\n"
    rows = [row for case in cases for row in _difference_rows(case)]
    return f"{count}\n{_table(['Preset', 'Differs in', 'Why'], rows)}" if rows else count


def _difference_rows(case: Case) -> list[list[str]]:
    views: dict[str, list[str]] = {}
    for view, reason in case.awkward.get("differs", {}).items():
        views.setdefault(reason.replace("|", r"\|"), []).append(VIEW_NAMES[view])
    return [[case.name, ", ".join(names), reason] for reason, names in views.items()]


def _linter_row(case: Case) -> list[str]:
    unsaved = "yes" if case.reads_unsaved_text else "no"
    row = [_name(case), _detected(case), _gives(case), unsaved]
    return [*row, _trust(case), _version(case)]


def _name(case: Case) -> str:
    return f"[{case.name}](../crates/config/presets/{case.name}.yaml)"


def _languages(case: Case) -> set[str]:
    return {ROW_NAMES.get(name, name) for name in case.listed("languages")}


def _detected(case: Case) -> str:
    if "lint-builtin" in case.preset:
        return "always"
    if "rank" in case.preset:
        return "style" if case.preset.get("judges-style") else "guessed"
    return "guessed" if "chosen-by" in case.preset else "chosen"


def _gives(case: Case) -> str:
    shown = {key for finding in case.expected for key in finding}
    features = {
        "rules": "rule" in shown,
        "links": "url" in shown or "lint-rule-url" in case.preset,
        "fixes": "fixed" in shown or "fix-command" in case.preset,
        "suppression": "suppress" in case.preset,
        "batches": "lint-batch-command" in case.preset,
        "walks": "lint-walk" in case.preset,
    }
    return ", ".join(feature for feature, present in features.items() if present)


def _trust(case: Case) -> str:
    return "needed" if case.preset.get("loads-project-code") else ""


def _version(case: Case) -> str:
    if "lint-builtin" in case.preset:
        return "built in"
    if "not-run" in case.settings:
        return "not run"
    if recording := case.recording:
        return str(recording["version"])
    if "format" not in case.settings:
        return "not run"
    if version := case.settings["format"].get("version"):
        return str(version)
    return case.pinned_version or "the system's"
