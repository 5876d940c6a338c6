// Gives each run what a process of its own would have: arguments, streams, an exit code and an end.
"use strict";

const fs = require("node:fs");
const { Readable, Writable } = require("node:stream");

/** Thrown through the tool, since `process.exit` must not return. */
const EXIT = new Error("process.exit was called");

class Output {
  /** @type {Buffer[]} */
  #chunks = [];
  #room = 0;

  stream = new Writable({
    write: (/** @type {Buffer} */ chunk, _encoding, done) => {
      this.add(chunk);
      done();
    },
  });

  /** @param {Buffer} chunk */
  add(chunk) {
    if (this.#room >= 0) this.#chunks.push(chunk);
    this.#room -= chunk.length;
  }

  /** @param {number} limit */
  begin(limit) {
    this.#chunks = [];
    this.#room = limit;
  }

  take() {
    return Buffer.concat(this.#chunks.splice(0));
  }
}

/**
 * @typedef {{code: number, stdout: Buffer, stderr: Buffer}} Answer
 * @typedef {{error: unknown, isDamaged: boolean}} Failure A damaged tool was stopped at a point
 *   where it did not expect that.
 */

class Stage {
  #stdout = new Output();
  #stderr = new Output();
  #stdin = Readable.from([]);
  /** @type {Buffer} */
  #input = Buffer.alloc(0);
  /** @type {Failure | undefined} */
  #failure;
  #end = () => {};

  /** Whether anything has stopped the tool, during a run or between two. */
  isDamaged = false;

  constructor() {
    this.#replaceStreams();
    this.#replaceDescriptors();
    process.on("uncaughtException", (error) => this.#abort(error));
    process.on("unhandledRejection", (error) => this.#abort(error));
    process.on("beforeExit", () => this.#end());
    process.exit = () => {
      this.#abort(EXIT);
      throw EXIT;
    };
  }

  /**
   * A run ends as a process does: when the event loop has nothing left to wait for.
   * @param {(words: string[]) => unknown} main
   * @param {string[]} words
   * @param {Buffer} input
   * @param {number} limit
   * @returns {Promise<Answer | Failure>}
   */
  async perform(main, words, input, limit) {
    process.argv.splice(2, Infinity, ...words);
    process.exitCode = undefined;
    this.#input = input;
    this.#stdin = Readable.from(input.length > 0 ? [input] : [], { objectMode: false });
    this.#stdout.begin(limit);
    this.#stderr.begin(limit);
    this.#failure = { error: "it never finished", isDamaged: true };

    await new Promise((end) => {
      this.#end = () => end(undefined);
      Promise.resolve(words)
        .then(main)
        .then(
          () => this.#settle(undefined),
          (error) => this.#settle({ error, isDamaged: false }),
        );
    });
    const [stdout, stderr] = [this.#stdout.take(), this.#stderr.take()];
    this.isDamaged ||= Boolean(this.#failure?.isDamaged);
    return this.#failure ?? { code: Number(process.exitCode ?? 0), stdout, stderr };
  }

  /** @param {Failure | undefined} failure */
  #settle(failure) {
    if (!this.isDamaged) this.#failure = failure;
  }

  /** @param {unknown} error */
  #abort(error) {
    this.isDamaged = true;
    this.#failure = { error, isDamaged: true };
    this.#end();
  }

  #replaceStreams() {
    // Modules keep `process.stdin` from when they were loaded, so one object stands for each run's.
    const stdin = new Proxy(this.#stdin, {
      get: (_, key) => {
        const value = Reflect.get(this.#stdin, key);
        return typeof value === "function" ? value.bind(this.#stdin) : value;
      },
    });
    const streams = { stdin, stdout: this.#stdout.stream, stderr: this.#stderr.stream };
    Object.entries(streams).forEach(([name, stream], fd) => {
      Object.defineProperty(process, name, { value: Object.assign(stream, { fd }) });
    });
    // A module that was loaded before the host may have bound the console to the real streams.
    Object.assign(console, { _stdout: streams.stdout, _stderr: streams.stderr });
  }

  #replaceDescriptors() {
    const { readFileSync } = fs;
    /** @type {(file: fs.PathOrFileDescriptor, options?: any) => any} */
    fs.readFileSync = (file, options) => {
      if (file !== 0 && file !== "/dev/stdin") return readFileSync(file, options);
      const encoding = typeof options === "string" ? options : options?.encoding;
      return encoding ? this.#input.toString(encoding) : this.#input;
    };

    // Any other direct use of the standard streams would reach the protocol.
    /** @type {unknown[]} */
    const standard = [0, 1, 2, "/dev/stdin", "/dev/stdout", "/dev/stderr"];
    const names = ["read", "write", "writev", "writeFile", "appendFile", "open"];
    for (const name of ["readFile", ...names, ...names.map((one) => `${one}Sync`)]) {
      const guarded = new Proxy(Reflect.get(fs, name), {
        apply: (original, self, words) => {
          if (!standard.includes(words[0])) return Reflect.apply(original, self, words);
          const error = new Error(`it called fs.${name} on a standard stream`);
          this.#abort(error);
          throw error;
        },
      });
      Reflect.set(fs, name, guarded);
    }
  }
}

module.exports = { Stage };
