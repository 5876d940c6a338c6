// Finds the package whose program this process was started to run.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

/**
 * @typedef {object} Program
 * @property {string} script The real path of its main module.
 * @property {string} root The package's folder.
 * @property {string} name The package's name.
 * @property {string} version
 * @property {(given: string[]) => string[]} argumentsFor A run's arguments, among any that a
 *   wrapper script adds.
 */

/**
 * @param {import("./host.cjs").Settings} settings
 * @returns {Program | undefined} Nothing in a process that runs another program.
 */
function identify({ programs, arguments: asked }) {
  const [, started, ...words] = process.argv;
  const at = words.findIndex((_, from) => asked.every((word, n) => words[from + n] === word));
  if (!started || at < 0 || !fs.existsSync(started)) return undefined;
  const script = fs.realpathSync(started);
  for (const root of foldersAbove(script)) {
    const { name, version, bin } = readManifest(root);
    if (!name || !version || !bin) continue;
    const scripts = typeof bin === "string" ? { [path.basename(name)]: bin } : bin;
    const isNamed = Object.entries(scripts).some(
      ([command, file]) => programs.includes(command) && path.resolve(root, file) === script,
    );
    /** @param {string[]} given */
    const argumentsFor = (given) =>
      words.slice(0, at).concat(given, words.slice(at + asked.length));
    return isNamed ? { script, root, name, version, argumentsFor } : undefined;
  }
  return undefined;
}

/**
 * @param {string} folder
 * @returns {{name?: string, version?: string, bin?: string | Record<string, string>}}
 */
function readManifest(folder) {
  try {
    return JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8")) ?? {};
  } catch {
    return {};
  }
}

/**
 * The nearest comes first.
 * @param {string} file
 */
function* foldersAbove(file) {
  for (let below = file; below !== path.dirname(below); below = path.dirname(below)) {
    yield path.dirname(below);
  }
}

module.exports = { foldersAbove, identify };
