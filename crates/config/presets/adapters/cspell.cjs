// Runs CSpell's own command line again and again. It keeps its dictionaries, and reads its config
// anew for each run.
"use strict";

const path = require("node:path");

const UNHANDLED = /^(--(help|version|cache|verbose|debug|show-perf-summary)|-[hVv])$/;

/** @type {import("../../../engine/hosts/node/tool.cjs").Adapter} */
module.exports = {
  name: "cspell",
  versions: /^9\./,

  async load(tool) {
    const app = await tool.import("./dist/esm/app.js");
    const library = await tool.import("cspell-lib");
    const { Command } = await tool.import("commander");
    const globRoot = process.env.CSPELL_GLOB_ROOT;

    /** @param {string[]} words */
    async function run(words) {
      tool.refuse(words, UNHANDLED);
      // Without this it prints how long each file took.
      if (!words.includes("--no-progress")) throw new Error("it would print its progress");
      tool.readsAfresh((file) => !tool.isInstalled(file));
      // `--root` sets this, and a later run would match `ignorePaths` from there.
      if (globRoot === undefined) delete process.env.CSPELL_GLOB_ROOT;
      else process.env.CSPELL_GLOB_ROOT = globRoot;
      await library.clearCachedFiles();
      try {
        await app.run(new Command(), process.argv);
      } catch (error) {
        if (!(error instanceof app.CheckFailed)) throw error;
        process.exitCode = /** @type {any} */ (error).exitCode;
      }
    }

    const config = tool.sample("cspell.json", "{}");
    const sample = tool.sample("sample.txt", "Some words, and a mispeled one.\n".repeat(100));
    const words = ["lint", "--no-progress", "--no-config-search", "-c", config];
    words.push("--root", path.dirname(sample), "--file", sample);
    return { run, sample: { words, input: "" }, isPortable: true };
  },
};
