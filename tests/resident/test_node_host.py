"""The Node host alone, with a package whose program runs whatever it is given."""

import json
import shutil
import subprocess

import pytest

from harness import REPOSITORY

HOST = REPOSITORY / "crates/engine/hosts/node/host.cjs"
TOOL = "module.exports = (words) => eval(`(async () => { ${words.at(-1)} })()`);"
PROGRAM = "import run from './tool.cjs';\nawait run(process.argv.slice(2));\n"
ADAPTER = """
exports.name = "tool";
exports.versions = /^1\\./;
exports.load = async (tool) => {
  globalThis.tool = tool;
  return { run: tool.require("./tool.cjs") };
};
"""
WORLD = """
const input = await require('node:stream/consumers').text(process.stdin);
const { _, ...env } = process.env;
console.log(JSON.stringify([process.argv, process.cwd(), Object.entries(env).sort(), input]));
setImmediate(() => { console.error('late'); process.exitCode = 3; });
"""


class Host:
    def __init__(self, box, version="1.0.0", wrapper=None):
        self.box, self.number = box, 0
        self.package = box.root / "node_modules/tool"
        manifest = {"name": "tool", "version": version, "bin": "main.mjs"}
        box.write(self.package / "package.json", manifest)
        box.write(self.package / "tool.cjs", TOOL)
        script = box.write(self.package / "main.mjs", PROGRAM)
        self.command = [shutil.which("node"), script]
        if wrapper:
            self.command = [box.program("tool", wrapper.format(script))]
        added = f" --require {HOST}"
        settings = {
            "programs": ["tool"],
            "arguments": ["--version"],
            "adapter": str(box.write(box.top / "adapters/tool.cjs", ADAPTER)),
            "scratch": str(box.temp),
            "added": ["NODE_OPTIONS", added],
        }
        box.env["NODE_OPTIONS"] = "--no-deprecation"
        env = {"NODE_OPTIONS": "--no-deprecation" + added, "LINTMUX_HOST": json.dumps(settings)}
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        command = [*self.command, "--version"]
        self.process = subprocess.Popen(command, cwd=box.root, env=box.env | env, **pipes)

    def __enter__(self):
        assert self.read()["ready"]
        return self

    def __exit__(self, *_):
        assert self.process.communicate()[0] == b""
        assert self.process.returncode == 0

    def read(self):
        message = json.loads(self.process.stdout.readline())
        for stream in ("stdout", "stderr"):
            if stream in message:
                message[stream] = self.process.stdout.read(message[stream])
        return message

    def request(self, code, input=b"", **more):
        self.number += 1
        start = {"start": self.number, "arguments": [code], "folder": str(self.box.root)} | more
        return line(start) + line({"input": self.number, "length": len(input)}) + input

    def send(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def run(self, code, input=b"", **more):
        self.send(self.request(code, input, **more))
        return self.read()

    def compare(self, code, input=b""):
        options = {"cwd": self.box.root, "env": self.box.env, "capture_output": True}
        cold = subprocess.run([*self.command, code], input=input, check=False, **options)
        answer = self.run(code, input)
        expected = {"code": cold.returncode, "stdout": cold.stdout, "stderr": cold.stderr}
        assert {key: answer.get(key) for key in expected} == expected, answer.get("declined")


def line(message):
    return json.dumps(message).encode() + b"\n"


@pytest.mark.parametrize("wrapper", [None, 'exec node {} --added "$@"'])
def test_a_run_sees_and_prints_what_a_process_would(box, wrapper):
    with Host(box, wrapper=wrapper) as host:
        host.compare(WORLD, "grüße\n".encode() * 50_000)
        host.compare("process.stdout.write(require('fs').readFileSync(0))", b'{"done": 2}\n')
        host.compare(WORLD)


@pytest.mark.parametrize(
    "code",
    [
        "console.log('half'); process.exit(0)",
        "setImmediate(() => { throw new Error() })",
        "Promise.reject(new Error())",
        "await new Promise(() => {})",
        "require('fs').writeSync(1, 'noise')",
    ],
)
def test_a_tool_that_stops_is_declined_and_retired(box, code):
    with Host(box) as host:
        answer = host.run(code)
        assert answer["declined"]
        assert answer["retire"]
        assert host.run("")["declined"]


def test_a_tool_that_starts_a_program_is_declined_for_good(box):
    with Host(box) as host:
        code = "try { require('child_process').execSync('echo', {stdio: 'inherit'}) } catch {}"
        for answer in (host.run(code), host.run("")):
            assert answer["declined"] == "it starts another program"
            assert not answer["retire"]


def test_another_folder_or_variable_is_declined(box):
    with Host(box) as host:
        assert host.run("", folder=str(box.home))["declined"]
        assert host.run("", env={"OTHER": "1"})["declined"]
        assert host.run("", env={"PWD": str(box.root)})["code"] == 0


def test_a_cancelled_run_does_not_begin(box):
    with Host(box) as host:
        host.send(host.request("globalThis.ran = true") + line({"cancel": 1}))
        assert host.read() == {"done": 1, "declined": "cancelled"}
        assert host.run("console.log(globalThis.ran)")["stdout"] == b"undefined\n"


def test_output_stops_soon_after_the_limit(box):
    with Host(box) as host:
        answer = host.run("for (let n = 0; n < 999; n++) console.log('four')", max_output=100)
        assert 100 < len(answer["stdout"]) < 110


def test_an_unknown_version_ends_before_it_is_ready(box):
    process = Host(box, version="2.0.0").process
    assert (process.communicate()[0], process.returncode) == (b"", 1)


def test_what_is_loaded_or_missed_is_reported_once(box):
    box.write("config.mjs", "import './lib/a.cjs'; await import('absent').catch(() => {});")
    box.write("lib/a.cjs", "require('./b'); require('fs').readdirSync(__dirname);")
    box.write("lib/b.json", "1")
    box.write("worker.mjs", "import fs from 'fs'; fs.existsSync('sought'); await import('./c.cjs')")
    box.write("c.cjs", "")
    code = """await import(process.cwd() + '/config.mjs');
        new (require('worker_threads').Worker)('./worker.mjs', {execArgv: ['']});"""
    with Host(box) as host:
        answer, again = host.run(code), host.run(code)
    loaded = ["config.mjs", "lib/a.cjs", "lib/b.json", "lib", "package.json", "c.cjs"]
    probed = ["node_modules/absent", "lib/b.js", "sought"]
    assert {str(box.root / name) for name in loaded} <= set(answer["loaded"])
    assert {str(box.root / name) for name in probed} <= set(answer["probed"])
    assert again["loaded"] == again["probed"] == []


def test_only_the_tools_own_reads_can_be_afresh(box):
    box.write("plugin.cjs", "module.exports = () => require('fs').readFileSync('kept');")
    box.write("kept", "")
    box.write("afresh", "")
    code = """tool.readsAfresh(); require('fs').readFileSync('afresh');
        require(process.cwd() + '/plugin.cjs')();"""
    with Host(box) as host:
        loaded = host.run(code)["loaded"]
    assert str(box.root / "kept") in loaded
    assert str(box.root / "afresh") not in loaded
