// Loads the tool, and then performs the runs that lintmux asks for, one at a time.
"use strict";

const { realpathSync } = require("node:fs");
const Module = require("node:module");
const v8 = require("node:v8");

// This takes its functions from `fs` before the others replace them.
const { receive, send } = require("./protocol.cjs");
const { Dependencies } = require("./dependencies.cjs");
const { Practice } = require("./practice.cjs");
const { unseen } = require("./reads.cjs");
const { Stage } = require("./stage.cjs");
const { Tool } = require("./tool.cjs");

/**
 * @typedef {import("./program.cjs").Program} Program
 * @typedef {import("./protocol.cjs").Request} Request
 */

const V8_FLAGS = [
  // After a pause, V8 would drop the code that the host exists to keep.
  "--no-flush-bytecode",
  // The heap would grow to four times what is live before it is collected.
  "--heap-growing-percent=25",
  // Optimizing a huge function, such as TypeScript's checker, takes 120 MiB that never come back.
  "--max-optimized-bytecode-size=12000",
];
const ASTRAY = "it loads the project's modules in a folder that changes";

class Host {
  /** @type {Map<number, Request>} The runs that have not begun. */
  #waiting = new Map();
  /** @type {{request: Request, input: Buffer}[]} Those of them whose input has come. */
  #queue = [];
  #isBusy = false;
  #folder = process.cwd();
  #requests = process.stdin;
  #stage = new Stage();
  #program;
  #dependencies;
  #tool;
  /** @type {import("./tool.cjs").Command} */
  #command = { run() {} };
  #practice = new Practice(undefined);
  /** Whether a module of the project's may have kept a working folder that was not the host's. */
  #isAstray = false;

  /**
   * @param {Program} program
   * @param {string} scratch
   * @param {string} adapter
   */
  constructor(program, scratch, adapter) {
    this.#program = program;
    this.#dependencies = new Dependencies(scratch, adapter);
    this.#dependencies.keep("read", process.argv[1] ?? program.script);
    this.#dependencies.keep("read", program.script);
    this.#dependencies.keep("read", process.execPath);
    this.#tool = new Tool(program, this.#dependencies, scratch);
  }

  /**
   * @param {import("./tool.cjs").Adapter} adapter
   * @param {() => void} quit
   */
  async start(adapter, quit) {
    this.#command = await adapter.load(this.#tool);
    const { sample } = this.#command;
    const exercise = sample && { words: sample.words, input: Buffer.from(sample.input) };
    // The first time loads the rest of the tool, and the second shows that it can be called again.
    for (const { words, input } of exercise ? [exercise, exercise] : []) {
      this.#dependencies.settleOwnPackages();
      await this.#perform(words, input, 0);
    }
    this.#dependencies.settleOwnPackages();
    if (this.#stage.isDamaged) throw new Error("a run on a sample stopped the tool");
    this.#practice = new Practice(exercise);

    send({ ready: true, ...this.#dependencies.news(), memory: process.memoryUsage.rss() });
    receive(this.#requests, (message, bytes) => this.#handle(message, bytes));
    this.#requests.on("end", quit).on("error", quit).ref();
    await this.#work();
  }

  /**
   * @param {import("./protocol.cjs").Message} message
   * @param {Buffer} input
   */
  #handle(message, input) {
    if ("start" in message) {
      this.#waiting.set(message.start, message);
    } else if ("cancel" in message) {
      if (this.#waiting.delete(message.cancel))
        send({ done: message.cancel, declined: "cancelled" });
    } else {
      const request = this.#waiting.get(message.input);
      if (request) this.#queue.push({ request, input });
      if (!this.#isBusy) void this.#work();
    }
  }

  /** @param {import("./practice.cjs").Exercise} [exercise] */
  async #work(exercise) {
    this.#isBusy = true;
    this.#practice.interrupt();
    if (exercise) await this.#practise(exercise);
    for (let next; (next = this.#queue.shift());) {
      // The messages that have already come may cancel it.
      await new Promise(setImmediate);
      if (this.#waiting.delete(next.request.start)) await this.#answer(next.request, next.input);
    }
    this.#isBusy = false;
    if (!this.#obstacle({})) this.#practice.whenQuiet((next) => void this.#work(next));
  }

  /**
   * The adapter's flags stay for the next answer.
   * @param {import("./practice.cjs").Exercise} exercise
   */
  async #practise({ words, input }) {
    const started = performance.now();
    await this.#perform(words, input, 0);
    this.#practice.spend(performance.now() - started);
    // lintmux would learn of them late, and miss a change in between.
    const { loaded, probed } = this.#dependencies.news();
    if (loaded.length + probed.length > 0) {
      Object.assign(this.#tool.flags, { retire: true, declined: "it read more while it was idle" });
    }
  }

  /**
   * @param {Request} request
   * @param {Buffer} input
   */
  async #answer(request, input) {
    const words = this.#program.argumentsFor(request.arguments);
    const obstacle = this.#obstacle(request) ?? this.#enter(request.folder);
    const result = obstacle
      ? { error: obstacle }
      : await this.#perform(words, input, request.max_output ?? Infinity);

    const answer = {
      done: request.start,
      ...this.#dependencies.news(),
      ...this.#tool.flags,
      memory: process.memoryUsage.rss(),
    };
    this.#tool.flags = {};
    const { blindness, hasProjectCode } = this.#dependencies;
    if (process.cwd() !== this.#folder) {
      process.chdir(this.#folder);
      this.#isAstray ||= hasProjectCode;
    }
    // A new host would come to the same, so this one stays and declines every run.
    const lasting = blindness ?? (this.#isAstray ? ASTRAY : undefined);
    if (lasting) {
      send({ ...answer, declined: lasting, retire: false });
      return;
    }
    if (this.#stage.isDamaged) answer.retire = true;
    if ("error" in result) answer.declined ??= String(result.error);
    if ("error" in result || answer.declined) {
      send(answer);
    } else {
      const { code, stdout, stderr } = result;
      send({ ...answer, code, stdout: stdout.length, stderr: stderr.length }, stdout, stderr);
      if (input.length > 0 && this.#command.isHarmless?.(words)) {
        this.#practice.offer({ words, input });
      }
    }
  }

  /** @param {Pick<Request, "env">} request */
  #obstacle({ env = {} }) {
    if (this.#stage.isDamaged) return "an earlier run stopped the tool";
    if (this.#isAstray) return ASTRAY;
    // Modules keep what they saw of the environment when they were loaded.
    const name = Object.keys(env).find((one) => one !== "PWD");
    return name ? `it has another ${name}` : this.#dependencies.blindness;
  }

  /**
   * @param {string} folder
   * @returns {string | undefined} Why the run cannot happen there.
   */
  #enter(folder) {
    try {
      if (folder === this.#folder || unseen(() => realpathSync(folder)) === this.#folder) return;
      if (!this.#command.isPortable || this.#dependencies.hasProjectCode) return "another folder";
      process.chdir(folder);
      return;
    } catch (error) {
      return String(error);
    }
  }

  /**
   * @param {string[]} words
   * @param {Buffer} input
   * @param {number} limit
   */
  async #perform(words, input, limit) {
    // Waiting for messages must not count as work that the run has left.
    this.#requests.unref();
    const result = await this.#stage.perform(this.#command.run, words, input, limit);
    this.#requests.ref();
    this.#tool.endRun();
    // The event loop must come to life again before it can run out again.
    setImmediate(() => {});
    return result;
  }
}

/**
 * A tool that cannot be served ends the process before it is ready.
 * @param {import("./host.cjs").Settings} settings
 * @param {Program} program
 */
async function serve({ adapter: file, scratch }, program) {
  const { exit, stderr } = process;
  try {
    if (!file) throw new Error("a Node tool needs an adapter");
    if (!("register" in Module)) throw new Error(`Node ${process.version} has no module hooks`);
    /** @type {import("./tool.cjs").Adapter} */
    const adapter = require(file);
    if (adapter.name !== program.name || !adapter.versions.test(program.version)) {
      throw new Error(`the adapter does not know ${program.name} ${program.version}`);
    }
    for (const flag of V8_FLAGS) v8.setFlagsFromString(flag);
    const host = new Host(program, realpathSync(scratch), realpathSync(file));
    await host.start(adapter, () => exit(0));
  } catch (error) {
    stderr.write(`${String(error)}\n`, () => exit(1));
  }
}

module.exports = { serve };
