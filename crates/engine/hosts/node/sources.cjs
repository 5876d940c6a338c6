// Tells an adapter which of the project's sources have changed since its tool read them.
"use strict";

const { createHash } = require("node:crypto");
const fs = require("node:fs");

const { unseen } = require("./reads.cjs");

/** A file this young can change again and keep its time. */
const CLOCK_TICK_MS = 2500;

/** @typedef {{stamp: string | undefined, digest: string | undefined}} State */

class Sources {
  /** @type {Map<string, State>} */
  #states = new Map();
  #isRelevant;

  /** @param {(entry: fs.Dirent) => boolean} [isRelevant] Which entries of a folder count. */
  constructor(isRelevant = () => true) {
    this.#isRelevant = isRelevant;
  }

  /** @param {string} file A file or a folder that is about to be read. */
  add(file) {
    if (!this.#states.has(file))
      this.#states.set(
        file,
        unseen(() => this.#look(file)),
      );
  }

  /** Those whose contents differ from the last time that this was asked. */
  changed() {
    /** @type {string[]} */
    const files = [];
    for (const [file, before] of this.#states) {
      const now = unseen(() => this.#look(file, before));
      if (now.digest !== before.digest) files.push(file);
      this.#states.set(file, now);
    }
    return files;
  }

  /**
   * @param {string} file
   * @param {State} [before]
   * @returns {State}
   */
  #look(file, before) {
    try {
      const stats = fs.statSync(file);
      const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      if (stamp === before?.stamp) return before;
      const isYoung = Date.now() - stats.ctimeMs < CLOCK_TICK_MS;
      const contents = stats.isDirectory() ? this.#list(file) : fs.readFileSync(file);
      const digest = createHash("sha256").update(contents).digest("base64");
      return { stamp: isYoung ? undefined : stamp, digest };
    } catch {
      return { stamp: undefined, digest: undefined };
    }
  }

  /** @param {string} folder */
  #list(folder) {
    const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(this.#isRelevant);
    const names = entries.map((entry) => entry.name);
    return names.sort().join("/");
  }
}

module.exports = { Sources };
