// The command is one script with no function to call. So its text is made into a function, with
// its imports outside. It reads its config anew for each run.
"use strict";

const fs = require("node:fs");
const { pathToFileURL } = require("node:url");

const UNHANDLED = /^(--(help|version)|-[hV])$/;
const IMPORT = /^import (\w+|\{[\w, ]+\}) from ('[^']+');$/gm;
const SAMPLE = `
## A *heading*

Some **text** with \`code\`, [a link](https://example.com) and <b>HTML</b>.
It goes on, to http://example.com.

- An item
  1. Another

| A | B |
| - | - |
| c | d |

\`\`\`sh
code
\`\`\`
`;

/**
 * Gives a module whose export is a promise of the function.
 * @param {string} script
 */
function rewrite(script) {
  /** @type {string[]} */
  const imports = [];
  const body = fs
    .readFileSync(script, "utf8")
    .replace(/^#!.*/, "")
    .replace(IMPORT, (_, names, from) => {
      const pattern = names.startsWith("{")
        ? names.replaceAll(" as ", ": ")
        : `{default: ${names}}`;
      imports.push(`const ${pattern} = await import(${from});`);
      return "";
    })
    .replace(/^const \{program\} = require\('commander'\);$/m, (line) => {
      imports.push(line);
      return "";
    })
    .replaceAll("import.meta.url", JSON.stringify(pathToFileURL(script)));
  if (!imports.some((line) => line.startsWith("const {program} "))) {
    throw new Error("the script has another shape");
  }
  // The parser of arguments keeps what it has parsed, so each run gets a new one.
  return `"use strict"; module.exports = (async () => {
    ${imports.join(" ")}
    const Command = program.constructor;
    return () => { const program = new Command(); ${body}\n};
  })();`;
}

/** @type {import("../../../engine/hosts/node/tool.cjs").Adapter} */
module.exports = {
  name: "markdownlint-cli",
  versions: /^0\.4\d\./,

  async load(tool) {
    const main = await tool.evaluate(rewrite(tool.script));

    /** @param {string[]} words */
    function run(words) {
      tool.refuse(words, UNHANDLED);
      tool.readsAfresh();
      main();
    }

    const words = ["--config", tool.sample("markdownlint.json", "{}"), "--json", "--stdin"];
    /** @param {string[]} given */
    const isHarmless = (given) => !given.some((word) => /^(-\w*[fo]|--fix|--output)/.test(word));
    return { run, sample: { words, input: SAMPLE.repeat(12) }, isHarmless };
  },
};
