// Learns what other threads read. They append to a journal, which is complete when they answer.
"use strict";

const { appendFileSync, fstatSync, openSync, readSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const threads = require("node:worker_threads");

const { Lookups, watchImports, watchModules } = require("./modules.cjs");
const { unseen, watchReads } = require("./reads.cjs");

/** @typedef {import("./reads.cjs").Witness} Witness */

/**
 * @param {string} journal
 * @returns {Witness}
 */
function journalWriter(journal) {
  const written = new Set();
  /** @type {(kind: string, text: string) => void} */
  const write = (kind, text) => {
    const line = `${JSON.stringify([kind, text])}\n`;
    if (!written.has(line)) unseen(() => appendFileSync(journal, line));
    written.add(line);
  };
  return { touched: write, kept: write, blinded: (why) => write("blinded", why) };
}

/**
 * @param {string} journal
 * @param {Witness} witness
 * @returns {() => void} Tells the witness of the new entries.
 */
function journalReader(journal, witness) {
  const descriptor = unseen(() => openSync(journal, "a+"));
  let position = 0;
  return () => {
    const bytes = Buffer.alloc(fstatSync(descriptor).size - position);
    if (bytes.length === 0) return;
    readSync(descriptor, bytes, 0, bytes.length, position);
    const end = bytes.lastIndexOf("\n") + 1;
    position += end;
    for (const line of bytes.toString("utf8", 0, end).split("\n").slice(0, -1)) {
      const [kind, text] = JSON.parse(line);
      if (kind === "blinded") witness.blinded(text);
      else witness.kept(kind, text);
    }
  };
}

/**
 * Makes each worker that this thread starts call `join` first.
 * @param {string} journal
 */
function watchWorkers(journal) {
  const preload = `${journal}.cjs`;
  const code = `require(${JSON.stringify(__filename)}).join(${JSON.stringify(journal)});`;
  if (threads.isMainThread) unseen(() => writeFileSync(preload, code));
  const Worker = new Proxy(threads.Worker, {
    construct(target, [file, options], derived) {
      // First, since Node reads no further than a word that is no option.
      const execArgv = ["--require", preload, ...(options?.execArgv ?? process.execArgv)];
      return Reflect.construct(target, [file, { ...options, execArgv }], derived);
    },
  });
  Object.assign(threads, { Worker });
}

/**
 * Has the witness told of all that this thread reads, and the journal of what its workers read.
 * @param {Witness} witness
 * @param {string} journal
 * @param {(file: string, exports: any) => void} [onLoad]
 */
function watchThread(witness, journal, onLoad) {
  const lookups = new Lookups(witness.kept);
  watchImports(lookups, journal);
  watchModules(lookups, onLoad);
  watchReads(witness);
  watchWorkers(journal);
  Module.syncBuiltinESMExports();
  return lookups;
}

/** @param {string} journal */
function join(journal) {
  watchThread(journalWriter(journal), journal);
}

module.exports = { join, journalReader, journalWriter, watchThread };
