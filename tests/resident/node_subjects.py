"""Node's tools, each in a project with a node_modules of its own that the sweep may change."""

import json
import shutil

from harness import TOOLS
from resident_sweep import Subject, rotate

JAVASCRIPT = {
    "language": "javascript",
    "files": {"first.js": "var first = 1;\n", "lib/second.js": "debugger;\n"},
    "comment": "// {}\n",
    "lines": [
        "missing();\n",
        "if (first == null) { first = 'grüße, 世界' }\n",
        'console.log("a",   [1,2,3].map(x=>x*2), {a:1, b:2}, "and words that make it long");\n',
        "function twice(a) { var b = a; }\n",
        "/* eslint no-empty: 2 */ {}\n",
        "/* global missing */\n",
        "// eslint-disable-next-line no-debugger\ndebugger;\n",
    ],
}
MARKDOWN = {
    "language": "markdown",
    "files": {"first.md": "# First\n", "docs/second.md": "Second\n"},
    "comment": "\nNumber {}.\n",
    "lines": [
        "## A heading\n",
        "See http://example.com, or <b>this</b>. \n",
        "* one\n+ two\n",
        "A line with grüße, 世界, and enough other words in it to be longer than some allow.\n",
        "```\ncode\n```\n",
        "<!-- markdownlint-disable MD034 -->\n",
        "A zork and a blorf, with a mispeled frobnitz.\n",
    ],
}
CSS = {
    "language": "css",
    "files": {"first.css": "a { }\n", "lib/second.css": "b { color: #ff; }\n"},
    "comment": "/* {} */\n",
    "lines": [
        "a { color: red; color: #FFFFFF; }\n",
        "#id { top: 0px !important; }\n",
        "@media print { p::after { content: 'grüße, 世界'; } }\n",
        "/* stylelint-disable-next-line */\nq { }\n",
        "i { colr: blue }\n",
    ],
}
TYPESCRIPT = {
    "language": "typescript",
    "comment": "// {}\n",
    # What each file is told depends on the other's text on disk.
    "files": {
        f"src/{name}.ts": f"""\
import type {{ Api as Other }} from './{other}';
import {{ shared }} from './shared';
import {{ vendored }} from 'vendored';
export interface Api {{ name: string }}
declare const other: Other;
other.run();
other.stop();
shared();
vendored();
ambient();
export const text = `${{other.size}} ${{other.kind}}`;
if (other.name) {{ switch (other.kind) {{}} }}
"""
        for name, other in (("first", "second"), ("second", "first"))
    },
    "lines": [
        "export interface Api { run(): Promise<void> }\n",
        "export interface Api { stop(): void }\n",
        "export interface Api { size: number[] }\n",
        "export interface Api { kind: 'b' | 'a' }\n",
        "export const kinds: ('a' | 'b')[] = [];\n",
        "Promise.resolve('grüße');\n",
    ],
}
IMPORTING = {
    "language": "typescript",
    "comment": "// {}\n",
    "files": {
        f"src/{name}.ts": f"""\
import {{ alpha, beta }} from './{other}';
import {{ shared }} from './shared';
import {{ vendored }} from 'vendored';
import '@/aliased';
export const own = 1;
"""
        for name, other in (("first", "second"), ("second", "first"))
    },
    "lines": [
        "export const alpha = 1;\n",
        "export const beta = 2;\n",
        "export * from './shared';\n",
        "import './nowhere';\n",
    ],
}


def install(box, tool, environment):
    """Makes a node_modules of links, as pnpm does, with the tool's program in it."""
    installed, modules = TOOLS / "npm" / environment / "node_modules", box.root / "node_modules"
    (modules / ".bin").mkdir(parents=True)
    for entry in installed.iterdir():
        if not entry.name.startswith("."):
            (modules / entry.name).symlink_to(entry)
    (modules / ".bin" / tool).symlink_to((installed / ".bin" / tool).readlink())
    box.write(".gitignore", "node_modules\n")
    box.write("package.json", {"name": "project", "private": True})


def patch(package, file, old, new):
    """A change to one of the tool's own files. The first also points its link at a copy."""

    def patch_tool(box, _):
        link = box.root / "node_modules" / package
        copy = box.root / "node_modules/.store/node_modules" / package
        if not copy.exists():
            shutil.copytree(link, copy)
            link.unlink()
            link.symlink_to(copy)
        text = (copy / file).read_text()
        assert old in text or new in text
        (copy / file).write_text(text.replace(*((new, old) if new in text else (old, new))))

    return patch_tool


def package(name, *texts, file="index.js", **manifest):
    """A change that installs a package, rewrites it with each of `texts`, and then removes it."""
    folder = f"node_modules/{name}"
    rewrite = rotate(f"{folder}/{file}", *texts, None)

    def change_package(box, random):
        rewrite(box, random)
        if (box.root / folder / file).exists():
            box.write(f"{folder}/package.json", {"name": name, "version": "1.0.0", **manifest})
        else:
            shutil.rmtree(box.root / folder)

    change_package.__name__ = f"package {name}"
    return change_package


class Varying:
    """A file that the project starts with, and that a change gives its other contents."""

    def __init__(self, path, *contents):
        texts = [json.dumps(each) if isinstance(each, dict) else each for each in contents]
        self.path, self.first, self.change = path, texts[0], rotate(path, *texts)


def subject(tool, *parts, environment="shared", fixed=None, **fields):
    varying = [part for part in parts if isinstance(part, Varying)]

    def set_up(box):
        install(box, tool, environment)
        for name, text in ((fixed or {}) | {each.path: each.first for each in varying}).items():
            if text is not None:
                box.write(name, text)

    changes = [part.change if part in varying else part for part in parts]
    return Subject(tool=tool, changes=changes, set_up=set_up, **fields)


def eslint_plugin(message, export="module.exports ="):
    create = f"context => ({{Program: node => context.report({{node, message: {message}}})}})"
    return f"{export} {{rules: {{own: {{create: {create}}}}}}};\n"


FLAT_CONFIG = """\
import fs from 'node:fs';
import shared from './config/shared.mjs';
import local from './config/plugin.cjs';
const listed = JSON.parse(fs.readFileSync(new URL('config/rules.json', import.meta.url)));
const optional = await import('eslint-plugin-optional').then(found => found.default, () => null);
export default [
  {plugins: {local}, rules: {...shared, ...listed, 'local/own': 1, RULE}},
  optional ? {plugins: {optional}, rules: {'optional/own': 2}} : {},
];
"""
PLUGIN_PARTS = [
    Varying("config/words.js", "module.exports = 'one';\n", "module.exports = 'two';\n"),
    # This one comes before words.js.
    rotate("config/words", "module.exports = 'nearer';\n", None),
]
LOCAL_PLUGIN = {"config/plugin.cjs": eslint_plugin("require('./words')")}
PATCH_ESLINT = patch("eslint", "lib/rules/no-debugger.js", "Unexpected 'debugger'", "A 'debugger'")


def flat_eslint(environment):
    rules = ("'no-debugger': 2", "'no-debugger': 1, 'no-undef': 2")
    nested = ("rules: {'no-var': 1}", "ignores: ['second.js']")
    optional = [eslint_plugin(words, "export default") for words in ("'three'", "'four'")]
    return subject(
        "eslint",
        Varying("eslint.config.js", *(FLAT_CONFIG.replace("RULE", rule) for rule in rules)),
        Varying("config/shared.mjs", "export default {eqeqeq: 2};", "export default {semi: 2};"),
        Varying("config/rules.json", {"no-unused-vars": 1}, {"no-console": 2}),
        rotate("lib/eslint.config.js", *(f"export default [{{{it}}}];\n" for it in nested), None),
        package("eslint-plugin-optional", *optional, type="module", main="index.js"),
        *PLUGIN_PARTS,
        PATCH_ESLINT,
        environment=environment,
        fixed=LOCAL_PLUGIN | {"package.json": {"type": "module"}, "config/package.json": {}},
        **JAVASCRIPT,
    )


def legacy_eslint():
    config = {"root": True, "extends": ["./config/base.yaml", "shared"], "plugins": ["own"]}
    shared = "module.exports = {{rules: {{'{}': 2, 'own/own': 1}}}};".format
    base = ("no-debugger: 2", "no-debugger: 1, semi: 2")
    plugin = "module.exports = require('../../config/plugin.cjs');"
    return subject(
        "eslint",
        Varying(".eslintrc.json", config, config | {"rules": {"no-undef": 2}}),
        Varying("config/base.yaml", *(f"env: {{es6: true}}\nrules: {{{rule}}}" for rule in base)),
        Varying("node_modules/eslint-config-shared/index.js", shared("eqeqeq"), shared("no-var")),
        rotate("lib/.eslintrc.js", "module.exports = {rules: {'no-console': 2}};", None),
        *PLUGIN_PARTS,
        PATCH_ESLINT,
        environment="previous-node-older-all",
        fixed=LOCAL_PLUGIN | {"node_modules/eslint-plugin-own/index.js": plugin},
        **JAVASCRIPT,
    )


def typed_eslint(options):
    names = [
        "no-floating-promises",
        "no-unsafe-call",
        "no-unnecessary-condition",
        "restrict-template-expressions",
        "switch-exhaustiveness-check",
    ]
    rules = json.dumps({f"@typescript-eslint/{name}": 2 for name in names})
    own = f"{{files: ['**/*.ts'], languageOptions: {{parserOptions: {options}}}, rules: {rules}}}"
    config = f"import ts from 'typescript-eslint';\nexport default [ts.configs.base, {own}];\n"
    compiler = {"lib": ["es2015"], "types": [], "module": "commonjs"}
    returning = [f"function NAME(): {kind};\n" for kind in ("Promise<void>", "void")]
    shared, vendored, ambient = (
        [start + each.replace("NAME", name) for each in returning]
        for name, start in (
            ("shared", "export declare "),
            ("vendored", "export declare "),
            ("ambient", "declare "),
        )
    )
    return subject(
        "eslint",
        Varying("src/shared.ts", *shared, None),
        Varying(
            "tsconfig.json",
            {"compilerOptions": compiler | {"strict": True}},
            {"compilerOptions": compiler | {"strict": False}},
        ),
        rotate("src/types/ambient.d.ts", *ambient, None),
        package("vendored", *vendored, file="index.d.ts"),
        environment="resident-node-all",
        fixed={"eslint.config.mjs": config},
        **TYPESCRIPT,
    )


def importing_eslint():
    config = """\
import ts from 'typescript-eslint';
import plugin from 'eslint-plugin-import';
export default [ts.configs.base, {
  files: ['**/*.ts'],
  plugins: {import: plugin},
  settings: {'import/extensions': ['.ts', '.js'], 'import/resolver': {typescript: true}},
  rules: {'import/named': 2, 'import/no-unresolved': 2, 'import/no-cycle': 2},
}];
"""
    return subject(
        "eslint",
        Varying(
            "src/shared.ts",
            "export const shared = 1;\n",
            "import { own } from './first';\nexport const alpha = own;\n",
            "void 0;\n",
        ),
        Varying("tsconfig.json", {"compilerOptions": {"paths": {"@/*": ["./src/*"]}}}, {}),
        rotate("src/aliased.ts", "export {};\n", None),
        rotate("src/nowhere/index.ts", "export {};\n", None),
        package("vendored", "export const other = 1;\n", "export const vendored = 1;\n"),
        environment="resident-node-all",
        fixed={"eslint.config.mjs": config},
        **IMPORTING,
    )


def threaded_eslint():
    """This plugin runs Prettier on a worker thread, which reads the config."""
    own = "{plugins: {prettier}, rules: {'prettier/prettier': 2}}"
    config = f"import prettier from 'eslint-plugin-prettier';\nexport default [{own}];\n"
    return subject(
        "eslint",
        Varying("prettier.config.mjs", "export {default} from './style.mjs'", "export default {}"),
        Varying("style.mjs", "export default {semi: false};", "export default {printWidth: 30};"),
        rotate("lib/.prettierrc", "singleQuote: true\n", None),
        rotate(".editorconfig", "[*]\nindent_style = tab\n", None),
        environment="resident-node-all",
        fixed={"eslint.config.mjs": config},
        **JAVASCRIPT,
    )


def stylelint(environment):
    plugin = """\
const rule = () => (root, result) => result.warn('{}', {{node: root.first, rule: 'own/rule',
  severity: 'error'}});
module.exports = {{ruleName: 'own/rule', rule}};
""".format
    config = {"extends": ["./base.cjs", "shared-config"], "plugins": ["./plugin.cjs"]}
    stricter = config | {"rules": {"color-no-invalid-hex": True}, "ignoreFiles": ["lib/**"]}
    shared = "module.exports = {{rules: {{'{}': true, 'own/rule': true}}}};".format
    return subject(
        "stylelint",
        Varying(".stylelintrc.json", config, stricter),
        Varying("rules.json", {"block-no-empty": True}, {"length-zero-no-unit": True}),
        Varying("plugin.cjs", plugin("One"), plugin("Two")),
        Varying(
            "node_modules/shared-config/index.js",
            shared("declaration-no-important"),
            shared("property-no-unknown"),
        ),
        rotate("lib/.stylelintrc.yaml", "rules: {color-named: never}\n", None),
        environment=environment,
        fixed={"base.cjs": "module.exports = {rules: require('./rules.json')};"},
        **CSS,
    )


def markdownlint(tool, environment, *more):
    config = {"extends": "base.json"}
    return subject(
        tool,
        Varying(".markdownlint.json", config, config | {"MD013": {"line_length": 20}}),
        Varying("base.json", {"MD041": False}, {"MD033": False, "MD047": False}),
        *more,
        environment=environment,
        **MARKDOWN,
    )


def prettier(environment):
    plugin = """\
import {{ parsers as own }} from 'prettier/plugins/babel';
const preprocess = text => text.replace(/first|debugger/, '{}');
export const parsers = {{babel: {{...own.babel, preprocess}}}};
""".format
    config = {"plugins": ["./plugin.mjs", "own-plugin"]}
    installed = "export const defaultOptions = {{}}, options = {{{}}};".format
    return subject(
        "prettier",
        Varying(".prettierrc", config, config | {"semi": False}),
        Varying("plugin.mjs", plugin("One"), plugin("Two")),
        Varying("node_modules/own-plugin/index.mjs", installed(""), plugin("Three")),
        rotate("lib/.prettierrc.cjs", *(f"exports.printWidth = {n};" for n in (20, 40)), None),
        rotate(".editorconfig", "[*]\nindent_style = tab\n", None),
        environment=environment,
        fixed={"node_modules/own-plugin/package.json": {"exports": "./index.mjs"}},
        format_command=["node_modules/.bin/prettier", "--stdin-filepath", "{}"],
        **JAVASCRIPT,
    )


def cspell():
    config = {
        "import": ["./base.json", "shared-words/cspell.json"],
        "dictionaries": ["own"],
        "dictionaryDefinitions": [{"name": "own", "path": "./words.txt"}],
    }
    markdown = MARKDOWN | {"files": dict.fromkeys(MARKDOWN["files"], MARKDOWN["lines"][-1])}
    return subject(
        "cspell",
        Varying(
            "cspell.json", config | {"ignorePaths": ["docs"]}, config | {"words": ["mispeled"]}
        ),
        Varying("base.json", {"words": ["blorf"]}, {"flagWords": ["with"]}),
        Varying("words.txt", "zork\n", "krox\n"),
        Varying("node_modules/shared-words/cspell.json", {"words": ["frobnitz"]}, {}),
        rotate("docs/cspell.yaml", "words: [zork, blorf]\n", None),
        fixed={"node_modules/shared-words/package.json": {"name": "shared-words"}},
        **markdown,
    )


SUBJECTS = {
    "eslint": flat_eslint("shared"),
    "eslint-9": flat_eslint("previous-node-all"),
    "eslint-8": flat_eslint("previous-node-older-all"),
    "eslintrc": legacy_eslint(),
    "typed-project": typed_eslint("{project: './tsconfig.json'}"),
    "typed-service": typed_eslint("{projectService: true}"),
    "import-plugin": importing_eslint(),
    "prettier-plugin": threaded_eslint(),
    "stylelint": stylelint("shared"),
    "stylelint-16": stylelint("previous-node-all"),
    "stylelint-15": stylelint("previous-node-older-all"),
    "markdownlint": markdownlint(
        "markdownlint",
        "shared",
        patch("markdownlint-cli", "markdownlint.js", "...result\n", "...result, lineNumber: 1\n"),
    ),
    "markdownlint-0.41": markdownlint("markdownlint", "resident-node-all"),
    "markdownlint-cli2": markdownlint("markdownlint-cli2", "shared"),
    "prettier": prettier("shared"),
    "prettier-3.3": prettier("resident-node-all"),
    "cspell": cspell(),
}
