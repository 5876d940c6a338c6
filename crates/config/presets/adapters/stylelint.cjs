// Runs Stylelint's own command line again and again. It reads its config anew for each run.
"use strict";

const UNHANDLED = /^(--(help|version|cache|output-file|suppress)|-[hvo])(=|$)/;
const SAMPLE = `
/* A comment. */
@media (min-width: 40em) { .a > b:hover, #c[d="e"] { color: #fff; margin: 0 calc(1px + 2%); } }
.f { --g: 1; top: var(--g) !important; }
.h { }
`;

/** @type {import("../../../engine/hosts/node/tool.cjs").Adapter} */
module.exports = {
  name: "stylelint",
  versions: /^(15\.1[01]|16|17)\./,

  async load(tool) {
    if (process.env.TIMING) throw new Error("TIMING prints as the process ends");
    const { default: main } = await tool.import("../lib/cli.mjs");

    /** @param {string[]} words */
    async function run(words) {
      tool.refuse(words, UNHANDLED);
      // It remembers where it found a plugin or a shared config.
      tool.readsAfresh((file) => !/node_modules|package\.json$/.test(file));
      await main(words);
      if (![0, 2].includes(Number(process.exitCode ?? 0))) throw new Error("it failed");
    }

    const rules = { "block-no-empty": true, "color-no-invalid-hex": true };
    const config = tool.sample("stylelint.json", JSON.stringify({ rules }));
    const words = ["--config", config, "--formatter", "json", "--stdin-filename", "sample.css"];
    /** @param {string[]} given */
    const isHarmless = (given) => !given.some((word) => word.startsWith("--fix"));
    return { run, sample: { words, input: SAMPLE.repeat(40) }, isHarmless };
  },
};
