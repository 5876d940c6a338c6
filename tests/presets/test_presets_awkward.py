"""Every way to lint shows what the bare tool shows, in a project that is awkward on purpose."""

import json
from contextlib import closing

import pytest

from awkward_project import AWKWARD_KEYS, VIEWS, AwkwardProject
from harness import Client
from preset_case import most_used, runnable_cases
from preset_project import LINTMUX

CASES = runnable_cases()
ERROR_MESSAGE = 1


class RunFailed(Exception):
    pass


@pytest.mark.parametrize("case", CASES, ids=[case.name for case in CASES])
def test_case_describes_its_awkward_project(case):
    assert "bare" in case.awkward, f"add [awkward] to tests/presets/cases/{case.name}/case.toml"
    assert case.awkward.keys() <= AWKWARD_KEYS
    assert case.awkward.get("differs", {}).keys() <= set(VIEWS)


def marked(case):
    marks = [] if case.name in most_used() else pytest.mark.all
    return pytest.param(case, id=case.name, marks=marks)


@pytest.mark.parametrize("case", [marked(case) for case in CASES if case.awkward])
def test_all_views_agree_with_the_bare_tool(case, tmp_path):
    # A project of its own, since the bare tool may leave caches.
    with closing(AwkwardProject(case, tmp_path / "hand")) as project:
        walked, printed = project.by_hand()
        assert_is_a_fair_oracle(project, walked, printed)
    with closing(AwkwardProject(case, tmp_path / "lintmux")) as project:
        faults = Views(project, walked).faults()
    excused = case.awkward.get("differs", {})
    problems = [f"{view}: {fault}" for view, fault in faults.items() if view not in excused]
    problems += [f"{view}: is under `differs`, but agrees" for view in excused.keys() - faults]
    if problems:
        pytest.fail("\n".join([*problems, "The bare tool printed:", printed[:3000]]), pytrace=False)


def assert_is_a_fair_oracle(project, walked, printed):
    files = {file for file, _ in walked}
    assert project.case.file in files, f"the bare tool finds nothing in the sample:\n{printed}"
    if project.case.awkward.get("excludes", True):
        assert project.excluded not in files, f"the bare tool does not exclude it:\n{printed}"
    else:
        assert project.excluded in files, f"the bare tool does exclude it:\n{printed}"


class Views:
    """Each view gives None if it agrees with the bare tool, and else says how it does not."""

    def __init__(self, project, walked):
        self.project, self.case, self.walked = project, project.case, walked
        self.named = {place for place in walked if place[0] in project.samples}
        if self.case.awkward.get("named-excluded"):
            lines = (line for file, line in walked if file == self.case.file)
            self.named |= {(project.excluded, line) for line in lines}
        self.skipped = set()
        """The files that `check FILE` runs nothing for. The editor has no run to wait for."""

    def faults(self):
        views = {"check": self.check, "file": self.file, "saved": self.saved}
        if self.case.reads_unsaved_text:
            views["unsaved"] = self.unsaved
        if "broken-config" in self.case.settings:
            views["broken-config"] = self.broken_config
        faults = {}
        for name, view in views.items():
            try:
                faults[name] = view()
            except RunFailed as failure:
                faults[name] = f"failed: {failure}"
        return {name: fault for name, fault in faults.items() if fault}

    def check(self):
        return difference(self.walked, places(self.project.check()))

    def file(self):
        outcomes = []
        for index, file in enumerate(self.project.samples):
            log = self.project.scratch / f"{index}.log"
            config = self.config({"log-file": str(log), "log-level": 2})
            outcomes.append(self.project.check("-c", config, file))
            if not log.exists() or " exited with " not in log.read_text():
                self.skipped.add(file)
        # A tool that lints a whole workspace reports on the other files too.
        pairs = zip(self.project.samples, outcomes, strict=True)
        found = {place for file, outcome in pairs for place in places(outcome) if place[0] == file}
        return difference(self.named, found)

    def saved(self):
        return difference(self.named, self.in_editor(self.case.sample))

    def unsaved(self):
        return difference(self.named, self.in_editor(self.case.settings["clean"]))

    def broken_config(self):
        broken = self.case.settings["broken-config"]
        self.project.write(broken["file"], broken["text"])
        outcome = self.project.check()
        if outcome.code != 2 or broken["says"] not in outcome.stderr:
            return f"wanted exit 2 and {broken['says']!r}, got {outcome.code}: {outcome.stderr}"
        return None

    def config(self, settings):
        path = self.project.scratch / "user.yaml"
        path.write_text(json.dumps(settings))
        return str(path)

    def in_editor(self, on_disk):
        """Open each copy of the sample in turn, in a new server so that nothing is cached."""
        project, found = self.project, set()
        language = self.case.listed("languages")[0].replace("=", "text")
        trusted = [str(project.root), str(project.root.resolve())]
        config = self.config({"languages": {language: self.case.name}, "trusted": trusted})
        server = Client([LINTMUX, "-c", config], project.env, project.root, cwd=project.scratch)
        try:
            server.initialize()
            # Skipped files stay open while the others run, so that a wrong run has time to show.
            idle = [server.open(file, language=language) for file in sorted(self.skipped)]
            for file in (file for file in project.samples if file not in self.skipped):
                project.write(file, on_disk)
                document = server.open(file, self.case.sample, language, saved=False)
                found |= {(file, line) for line in lines_after_run(server, document)}
                document.close()
                server.sync()
                project.write(file, self.case.sample)
            for file, document in zip(sorted(self.skipped), idle, strict=True):
                for publish in server.publishes(document.uri):
                    found |= {(file, line) for line in lines_of(publish)}
            server.stop()
        finally:
            server.kill()
            for file in project.samples:
                project.write(file, self.case.sample)
        return found


def lines_after_run(server, document):
    """The end of a run is published with the document's version, even if it found nothing."""

    def errors():
        return [m["message"] for m in server.unread_messages() if m["type"] == ERROR_MESSAGE]

    def ended():
        return [p for p in server.publishes(document.uri) if p.get("version") == document.version]

    server.wait(lambda: errors() or ended() or None)
    server.sync()
    if errors():
        raise RunFailed("\n".join(errors()))
    return lines_of(ended()[-1])


def lines_of(publish):
    return {diagnostic["range"]["start"]["line"] + 1 for diagnostic in publish["diagnostics"]}


def places(outcome):
    if outcome.code not in (0, 1):
        raise RunFailed(outcome.stderr)
    return {(finding["file"], finding["line"]) for finding in outcome.findings}


def difference(wanted, found):
    parts = {"lacks": wanted - found, "adds": found - wanted}
    listed = {word: ", ".join(f"{f}:{n}" for f, n in sorted(part)) for word, part in parts.items()}
    return "; ".join(f"{word} {text}" for word, text in listed.items() if text) or None
