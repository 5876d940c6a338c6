// Module hooks for a Node that has no `module.registerHooks`. They run on a thread of their own.
"use strict";

const { Lookups } = require("./modules.cjs");
const { unseen } = require("./reads.cjs");
const { journalWriter } = require("./threads.cjs");

/** @type {Lookups} */
let lookups;

/** @type {import("node:module").InitializeHook<string>} */
exports.initialize = (journal) => {
  lookups = new Lookups(journalWriter(journal).kept);
};

/** @type {import("node:module").ResolveHook} */
exports.resolve = async (specifier, context, next) => {
  const { parentURL } = context;
  let found;
  try {
    return (found = await next(specifier, context));
  } finally {
    const url = found?.url;
    unseen(() => lookups.imported(specifier, parentURL, url));
  }
};
