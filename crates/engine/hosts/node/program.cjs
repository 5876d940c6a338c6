// Finds the package whose program this process was started to run.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

const PLACEHOLDER = "--version";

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
 * @param {string[]} names
 * @returns {Program | undefined} Nothing in a process that runs another program.
 */
function identify(names) {
  const [, started, ...words] = process.argv;
  if (!started || !words.includes(PLACEHOLDER) || !fs.existsSync(started)) return undefined;
  const script = fs.realpathSync(started);
  for (const root of foldersAbove(script)) {
    const { name, version, bin } = readManifest(root);
    if (!name || !version || !bin) continue;
    const scripts = typeof bin === "string" ? { [path.basename(name)]: bin } : bin;
    const isNamed = Object.entries(scripts).some(
      ([command, file]) => names.includes(command) && path.resolve(root, file) === script,
    );
    /** @param {string[]} given */
    const argumentsFor = (given) => words.flatMap((word) => (word === PLACEHOLDER ? given : word));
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
