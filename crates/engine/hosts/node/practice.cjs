// V8 compiles a function well only after many calls. So a new host repeats a harmless run while it
// has nothing else to do, and the first edits are as quick as later ones.
"use strict";

/** How long the host must have been idle. */
const QUIET_MS = 40;
/** A run that takes longer would hold up the next edit. */
const SLOWEST_MS = 150;

/** @typedef {{words: string[], input: Buffer}} Exercise */

class Practice {
  /** @type {Exercise | undefined} */
  #exercise;
  /** What is left to spend: less on the adapter's sample than on the project's rules and text. */
  #allowance = { runs: 12, ms: 400 };
  #isReal = false;
  /** @type {NodeJS.Timeout | undefined} */
  #timer;

  /** @param {Exercise | undefined} sample */
  constructor(sample) {
    this.#exercise = sample;
  }

  /** @param {Exercise} exercise A real run that can be repeated. */
  offer(exercise) {
    if (!this.#isReal) this.#allowance = { runs: 25, ms: 800 };
    this.#isReal = true;
    if (this.#allowance.runs > 0) this.#exercise = exercise;
  }

  /** @param {(exercise: Exercise) => void} begin Called unless `interrupt` comes first. */
  whenQuiet(begin) {
    const exercise = this.#exercise;
    if (exercise) this.#timer = setTimeout(() => begin(exercise), QUIET_MS);
  }

  interrupt() {
    clearTimeout(this.#timer);
  }

  /** @param {number} ms How long an exercise took. */
  spend(ms) {
    const allowance = this.#allowance;
    allowance.ms -= ms;
    allowance.runs = allowance.ms > 0 ? allowance.runs - 1 : 0;
    if (allowance.runs <= 0 || ms > SLOWEST_MS) this.#exercise = undefined;
  }
}

module.exports = { Practice };
