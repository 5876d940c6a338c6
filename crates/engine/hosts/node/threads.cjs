// Learns what other threads read. They append to a journal, which is complete when they answer.
"use strict";

const { appendFileSync, fstatSync, openSync, readSync } = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const threads = require("node:worker_threads");

const { Lookups, watchImports, watchModules } = require("./modules.cjs");
const { unseen, watchReads } = require("./reads.cjs");

/** @typedef {import("./reads.cjs").Witness} Witness */

const JOURNAL = "lintmux journal";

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
 * Makes each worker that this thread starts load the host, which then calls `joinFromThread`.
 * @param {string} journal
 */
function watchWorkers(journal) {
  const preload = ["--require", path.join(__dirname, "host.cjs")];
  const Worker = new Proxy(threads.Worker, {
    construct(target, [file, options], derived) {
      const execArgv = [...(options?.execArgv ?? process.execArgv), ...preload];
      // Only for this moment, so that the thread which runs module hooks does not get it.
      threads.setEnvironmentData(JOURNAL, journal);
      try {
        return Reflect.construct(target, [file, { ...options, execArgv }], derived);
      } finally {
        threads.setEnvironmentData(JOURNAL, "");
      }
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

function joinFromThread() {
  const journal = threads.getEnvironmentData(JOURNAL);
  if (typeof journal !== "string" || !journal) return;
  threads.setEnvironmentData(JOURNAL, "");
  watchThread(journalWriter(journal), journal);
}

module.exports = { joinFromThread, journalReader, journalWriter, watchThread };
