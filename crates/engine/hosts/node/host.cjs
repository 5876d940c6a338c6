// Takes over a tool's process before its program runs, and answers runs through the tool's adapter.
// ../README.md describes the start and the messages.
"use strict";

const Module = require("node:module");
const { isMainThread } = require("node:worker_threads");

/**
 * @typedef {object} Settings What `LINTMUX_HOST` holds.
 * @property {string[]} programs
 * @property {string[]} arguments
 * @property {string | null} adapter
 * @property {string} scratch
 * @property {[string, string] | null} added
 */

/** @param {Settings} settings */
function takeOver(settings) {
  const program = require("./program.cjs").identify(settings);
  if (!program) return;

  delete process.env.LINTMUX_HOST;
  if (settings.added) {
    const [name, text] = settings.added;
    const rest = process.env[name]?.replace(text, "");
    if (rest) process.env[name] = rest;
    else Reflect.deleteProperty(process.env, name);
  }
  // Node starts both kinds of main module through this.
  Module.runMain = () => {
    void require("./serve.cjs").serve(settings, program);
  };
}

if (isMainThread && process.env.LINTMUX_HOST) {
  takeOver(JSON.parse(process.env.LINTMUX_HOST));
}
