"""The tables in docs/presets.md, generated from the presets and their cases."""

import re

from preset_case import REPOSITORY, Case, all_cases, runnable_cases

PAGE = REPOSITORY / "docs" / "presets.md"
VIEW_NAMES = {
    "check": "`check`",
    "file": "`check FILE`",
    "saved": "saved text",
    "unsaved": "unsaved text",
    "broken-config": "broken config",
}


def current_page() -> str:
    """The page as it should be: its prose as written, and each table brought up to date."""
    cases = all_cases()
    linters = [case for case in cases if case.preset.keys() & {"lint-command", "lint-builtin"}]
    formatters = [case for case in cases if "format-command" in case.preset]
    tables = {
        "linters": _table(
            ["Preset", "Languages", "Detected", "Gives", "Unsaved", "Trust", "Verified with"],
            [_linter_row(case) for case in linters],
        ),
        "agreement": _agreement(runnable_cases()),
        "formatters": _table(
            ["Preset", "Languages", "Trust", "Verified with"],
            [[_name(case), _languages(case), _trust(case), _version(case)] for case in formatters],
        ),
    }
    return re.sub(
        r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)",
        lambda match: f"{match[1]}\n{tables[match[2]]}\n{match[3]}",
        PAGE.read_text(encoding="utf-8"),
        flags=re.DOTALL,
    )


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
    row = [_name(case), _languages(case), _detected(case), _gives(case), unsaved]
    return [*row, _trust(case), _version(case)]


def _name(case: Case) -> str:
    return f"[{case.name}](../crates/config/presets/{case.name}.yaml)"


def _languages(case: Case) -> str:
    return ", ".join("all" if name == "=" else name for name in case.listed("languages"))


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
