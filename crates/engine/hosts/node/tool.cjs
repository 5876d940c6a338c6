// What an adapter is, and what it is given.
"use strict";

const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");

const { isInstalled } = require("./modules.cjs");
const { unseen } = require("./reads.cjs");
const { Sources } = require("./sources.cjs");

/**
 * @typedef {object} Adapter The exports of an adapter's file.
 * @property {string} name The package that it knows.
 * @property {RegExp} versions Those that it knows.
 * @property {(tool: Tool) => Promise<Command>} load
 *
 * @typedef {object} Command
 * @property {(words: string[]) => unknown} run Does what the program does, with the same streams
 *   and `process.exitCode`. It declines by throwing.
 * @property {{words: string[], input: string}} [sample] A run that loads and warms the tool. It
 *   must load nothing of the project's.
 * @property {(words: string[]) => boolean} [isHarmless] Whether a run that is given a text writes
 *   nothing, so that it can be repeated to warm the tool.
 * @property {boolean} [isPortable] The tool keeps nothing of its working folder, so it can run in
 *   another, as long as none of the project's modules is loaded.
 */

class Tool {
  #dependencies;
  #scratch;

  /** @type {{verify?: true, retire?: true, declined?: string}} Added to this run's answer. */
  flags = {};
  /** @type {import("./dependencies.cjs").Claim[]} Those that end with the current run. */
  #passingClaims = [];

  /**
   * @param {import("./program.cjs").Program} program
   * @param {import("./dependencies.cjs").Dependencies} dependencies
   * @param {string} scratch
   */
  constructor(program, dependencies, scratch) {
    this.#dependencies = dependencies;
    this.#scratch = scratch;
    this.script = program.script;
    this.root = program.root;
    this.major = Number.parseInt(program.version);
    /** As in the program's main module. */
    this.require = Module.createRequire(program.script);
    /** @type {(specifier: string) => Promise<any>} As in the program's main module. */
    this.import = this.evaluate("module.exports = (specifier) => import(specifier);");
  }

  /**
   * Runs CommonJS as if it stood in the program's main module, and gives its exports.
   * @param {string} code
   * @returns {any}
   */
  evaluate(code) {
    /** @type {any} */
    const evaluated = new Module(this.script);
    Object.assign(evaluated, { filename: this.script, paths: this.require.resolve.paths("any") });
    evaluated._compile(code, this.script, "commonjs");
    return evaluated.exports;
  }

  /**
   * Writes a file for the sample run, and gives its path.
   * @param {string} name
   * @param {string} text
   */
  sample(name, text) {
    const file = path.join(this.#scratch, name);
    fs.writeFileSync(file, text);
    return file;
  }

  /**
   * Declines the run if an argument matches.
   * @param {string[]} words
   * @param {RegExp} pattern
   */
  refuse(words, pattern) {
    const word = words.find((one) => pattern.test(one));
    if (word) throw new Error(`the adapter does not handle ${word}`);
  }

  /**
   * Says that the tool itself keeps nothing of what it reads in this run.
   * @param {(file: string) => boolean} [applies] To which paths this applies.
   */
  readsAfresh(applies = () => true) {
    /** @type {import("./dependencies.cjs").Claim} */
    const claim = (_, file, callers) => applies(file) && this.#dependencies.isOwnCall(callers());
    this.#passingClaims.push(claim);
    this.claim(claim);
  }

  /**
   * From now on, the adapter itself answers for the paths that `claim` takes.
   * @param {import("./dependencies.cjs").Claim} claim
   */
  claim(claim) {
    this.#dependencies.claims.add(claim);
  }

  /** @param {(file: string, exports: any) => void} listener For each CommonJS module. */
  onLoad(listener) {
    this.#dependencies.loadListeners.push(listener);
  }

  /** @param {RegExp} files Native addons whose reads the adapter answers for. */
  claimAddons(files) {
    this.#dependencies.claimedAddons.push(files);
  }

  Sources = Sources;
  isInstalled = isInstalled;
  unseen = unseen;

  /** For the host. */
  endRun() {
    for (const claim of this.#passingClaims.splice(0)) this.#dependencies.claims.delete(claim);
  }
}

module.exports = { Tool };
