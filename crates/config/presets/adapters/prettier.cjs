// Runs Prettier's own command line again and again. It reads its config anew for each run.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

const UNHANDLED = /^--(experimental-cli|cache|debug-)/;
/** Where each version has its command line, the newest first. */
const COMMAND_LINES = ["internal/legacy-cli.mjs", "internal/cli.mjs"];
const SAMPLE = `
import { a, b as c } from "d"; // A comment.
export const e = async (f, { g = 1, ...h }) => { for (const i of [f, g]) await a(i, \`j\${h.k}\`); };
class L extends c { m(n) { if (n === null || !o) { return new L(/p+/u, 2 * 3).q().r(n); } } }
`;

/** @type {import("../../../engine/hosts/node/tool.cjs").Adapter} */
module.exports = {
  name: "prettier",
  versions: /^3\./,

  async load(tool) {
    if (process.env.PRETTIER_EXPERIMENTAL_CLI) throw new Error("the experimental CLI is on");
    const file = COMMAND_LINES.find((one) => fs.existsSync(path.join(tool.root, one)));
    const cli = await tool.import(`../${String(file)}`);
    const { clearConfigCache } = await tool.import("../index.mjs");

    /** @param {string[]} words */
    async function run(words) {
      tool.refuse(words, UNHANDLED);
      await clearConfigCache();
      // Its resolver of plugins remembers packages, and early versions remember a project's root.
      tool.readsAfresh((one) => !/node_modules|(package\.json|[\\/]\.git|[\\/]\.hg)$/.test(one));
      await cli.run(words);
    }

    const words = ["--no-config", "--no-editorconfig", "--parser", "babel"];
    const input = Array.from({ length: 20 }, (_, n) => SAMPLE.replace(/\b[aceL]\b/g, `$&${n}`));
    /** @param {string[]} given */
    const isHarmless = (given) => !given.some((word) => /^(-\w*w|--write)/.test(word));
    return { run, sample: { words, input: input.join("") }, isHarmless };
  },
};
