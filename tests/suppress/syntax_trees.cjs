// Usage: node syntax_trees.cjs ESLINT_FOLDER FILE...
// Prints a JSON list with a digest of each file's syntax tree, or null where it does not parse.
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");

const [eslint, ...files] = process.argv.slice(2);
const espree = require(require.resolve("espree", { paths: [eslint] }));

function withoutPositions(key, value) {
  if (key === "start" || key === "end") return undefined;
  return typeof value === "bigint" ? String(value) : value;
}

function digest(file) {
  try {
    const tree = espree.parse(readFileSync(file, "utf8"), { ecmaVersion: "latest", sourceType: "module" });
    return createHash("sha256").update(JSON.stringify(tree, withoutPositions)).digest("hex");
  } catch {
    return null;
  }
}

console.log(JSON.stringify(files.map(digest)));
