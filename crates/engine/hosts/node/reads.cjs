// Sees every path that this thread reads or looks for through `fs`, and every way around `fs`.
"use strict";

const childProcess = require("node:child_process");
const fs = require("node:fs");
const net = require("node:net");
const path = require("node:path");
const { fileURLToPath } = require("node:url");

/**
 * @typedef {"read" | "listed" | "probed"} Access
 *
 * @typedef {object} Witness
 * @property {(access: Access, file: string) => void} touched Any code has used `fs` on a path.
 * @property {(access: Access, file: string) => void} kept Node's module system rests on a path.
 * @property {(why: string, addon?: string) => void} blinded Something may have been read unseen.
 */

/** @type {Record<Access, string[]>} */
const FUNCTIONS = {
  read: ["readFile", "open"],
  listed: ["readdir", "opendir"],
  probed: ["access", "exists", "lstat", "readlink", "realpath", "stat"],
};

/** Whether a watched function is running, so that those which it calls are not counted. */
let isInside = false;

/**
 * Runs a function whose use of `fs` is the host's own.
 * @template T
 * @param {() => T} action
 */
function unseen(action) {
  const before = isInside;
  isInside = true;
  try {
    return action();
  } finally {
    isInside = before;
  }
}

/**
 * Has `notice` called before each call of a method, where there is such a method.
 * @param {object} owner
 * @param {string} name
 * @param {(...words: any[]) => void} notice
 */
function spy(owner, name, notice) {
  const original = Reflect.get(owner, name);
  if (typeof original !== "function") return;
  /** @type {ProxyHandler<Function>} */
  const handler = {
    apply(target, self, words) {
      if (isInside) return Reflect.apply(target, self, words);
      return unseen(() => {
        notice(...words);
        return Reflect.apply(target, self, words);
      });
    },
  };
  Reflect.set(owner, name, new Proxy(original, handler));
}

/** @param {unknown} file */
function absolute(file) {
  if (file instanceof URL) return file.protocol === "file:" ? fileURLToPath(file) : undefined;
  return typeof file === "string" || Buffer.isBuffer(file) ? path.resolve(String(file)) : undefined;
}

/** @param {unknown} flags */
function isForWriting(flags) {
  if (typeof flags === "number") return (flags & fs.constants.O_WRONLY) !== 0;
  return typeof flags === "string" && /^[wa]/.test(flags);
}

/** @param {Witness} witness */
function watchReads(witness) {
  /** @type {(access: Access, name: string) => (file: unknown, options?: any) => void} */
  const notice = (access, name) => (file, options) => {
    if (name === "open" && isForWriting(options)) return;
    if (options?.recursive) witness.blinded("it lists a whole tree");
    const resolved = absolute(file);
    if (resolved) witness.touched(access, resolved);
  };
  spy(fs.realpath, "native", notice("probed", "realpath"));
  spy(fs.realpathSync, "native", notice("probed", "realpath"));
  for (const access of /** @type {Access[]} */ (Object.keys(FUNCTIONS))) {
    for (const name of FUNCTIONS[access]) spyOnEachForm(name, notice(access, name));
  }
  spyOnEachForm("glob", () => witness.blinded("it lists a whole tree"));

  spy(process, "dlopen", (_, file) => witness.blinded(`it loads native code, ${file}`, file));
  spy(net.Socket.prototype, "connect", () => witness.blinded("it uses the network"));
  // A child could also inherit the protocol's streams, so it must not start.
  const refuse = () => {
    witness.blinded("it starts another program");
    throw new Error("a resident tool cannot start a program");
  };
  spy(childProcess.ChildProcess.prototype, "spawn", refuse);
  for (const name of ["spawnSync", "execSync", "execFileSync"]) spy(childProcess, name, refuse);
}

/**
 * @param {string} name
 * @param {(...words: any[]) => void} notice
 */
function spyOnEachForm(name, notice) {
  spy(fs, name, notice);
  spy(fs, `${name}Sync`, notice);
  spy(fs.promises, name, notice);
}

module.exports = { unseen, watchReads };
