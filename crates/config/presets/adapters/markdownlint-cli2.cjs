// Calls what the command calls. All that it reads counts as kept, since it merges the configs that
// an options module extends into that module's exports.
"use strict";

const SAMPLE = `
## A *heading*

Some **text** with \`code\`, [a link](https://example.com) and <b>HTML</b>.

- An item
  1. Another
`;

/** @type {import("../../../engine/hosts/node/tool.cjs").Adapter} */
module.exports = {
  name: "markdownlint-cli2",
  versions: /^0\.(1[7-9]|2\d)\./,

  async load(tool) {
    const { main } = await tool.import("./markdownlint-cli2.mjs");
    const { lint } = await tool.import("markdownlint/promise");
    // The command would load the project's config, so the library is warmed without it.
    for (let round = 0; round < 3; round++) await lint({ strings: { sample: SAMPLE.repeat(30) } });

    /** @param {string[]} argv */
    async function run(argv) {
      const logs = { logMessage: console.log, logError: console.error };
      process.exitCode = await main({ argv, ...logs, allowStdin: true });
    }

    // A config can make any run write.
    return { run };
  },
};
