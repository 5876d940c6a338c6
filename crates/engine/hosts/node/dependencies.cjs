// Decides which of the paths that the tool has touched lintmux must watch.
// A path is taken to be kept unless the adapter knows better.
"use strict";

const path = require("node:path");
const { fileURLToPath } = require("node:url");

const { isInstalled } = require("./modules.cjs");
const { unseen } = require("./reads.cjs");
const { journalReader, watchThread } = require("./threads.cjs");

/**
 * @typedef {import("./reads.cjs").Access} Access
 *
 * @callback Claim Takes a path out of lintmux's care, by returning true.
 * @param {Access} access
 * @param {string} file
 * @param {() => string[]} callers The files of the code that touched it, the nearest first.
 * @returns {boolean}
 */

const STACK_DEPTH = 16;
const MODULE_LOADER = "node:internal/modules/";

class Dependencies {
  /** @type {Map<string, "loaded" | "probed">} */
  #known = new Map();
  /** @type {Set<string>} */
  #unreported = new Set();
  /** @type {Set<string>} */
  #ownPackages = new Set();
  #ownFolders;
  #readJournal;
  #lookups;

  /** @type {Set<Claim>} */
  claims = new Set();
  /** @type {((file: string, exports: any) => void)[]} */
  loadListeners = [];
  /** @type {string | undefined} Why it is no longer known what the tool rests on. */
  blindness;
  /** @type {RegExp[]} */
  claimedAddons = [];
  /** Whether any module has been loaded that is not installed. */
  hasProjectCode = false;

  /**
   * @param {string} scratch
   * @param {string} adapter
   */
  constructor(scratch, adapter) {
    this.#ownFolders = [scratch, __dirname, path.dirname(adapter)].map((one) => one + path.sep);
    const journal = path.join(scratch, "journal");
    /** @type {import("./reads.cjs").Witness} */
    const witness = {
      touched: (access, file) => this.#touched(access, file),
      kept: (access, file) => this.keep(access, file),
      blinded: (why, addon) => {
        if (!this.claimedAddons.some((files) => addon?.match(files))) this.blindness ??= why;
      },
    };
    this.#readJournal = journalReader(journal, witness);
    this.#lookups = watchThread(witness, journal, (file, exports) => {
      for (const listener of this.loadListeners) listener(file, exports);
    });
  }

  /**
   * @param {Access} access
   * @param {string} file
   */
  keep(access, file) {
    if (this.#covers(access, file) || this.#isHosts(file)) return;
    this.#known.set(file, access === "probed" ? "probed" : "loaded");
    this.#unreported.add(file);
    this.hasProjectCode ||= access === "read" && /\.[cm]?[jt]s$/.test(file) && !isInstalled(file);
  }

  /** Takes the packages that have been loaded so far for the tool's own. */
  settleOwnPackages() {
    this.#readJournal();
    this.hasProjectCode = false;
    for (const [file, kind] of this.#known) {
      if (kind === "loaded" && /\.[cm]?js$/.test(file)) this.#ownPackages.add(packageOf(file));
    }
  }

  /**
   * Whether a call comes from the tool alone: from no plugin or config, and not as a module loads.
   * @param {string[]} callers
   */
  isOwnCall(callers) {
    return callers.every((file) =>
      file.startsWith("node:")
        ? !file.startsWith(MODULE_LOADER)
        : this.#ownPackages.has(packageOf(file)),
    );
  }

  /** The paths that lintmux has not yet been told of. */
  news() {
    this.#readJournal();
    const files = [...this.#unreported];
    this.#unreported.clear();
    const loaded = files.filter((file) => this.#known.get(file) === "loaded");
    return { loaded, probed: files.filter((file) => this.#known.get(file) === "probed") };
  }

  /**
   * @param {Access} access
   * @param {string} file
   */
  #touched(access, file) {
    if (this.#covers(access, file) || this.#isHosts(file)) return;
    /** @type {string[] | undefined} */
    let stack;
    const callers = () => (stack ??= filesOnStack().filter((one) => !this.#isHosts(one)));
    // No hook sees the imports of an ES module that was required.
    if (access === "read" && callers()[0]?.startsWith(MODULE_LOADER)) {
      unseen(() => this.#lookups.module(file));
    } else if (![...this.claims].some((claim) => claim(access, file, callers))) {
      this.keep(access, file);
    }
  }

  /**
   * @param {Access} access
   * @param {string} file
   */
  #covers(access, file) {
    const known = this.#known.get(file);
    return known === "loaded" || known === access;
  }

  /** @param {string} file */
  #isHosts(file) {
    return this.#ownFolders.some((folder) => `${file}${path.sep}`.startsWith(folder));
  }
}

/** @param {(file: string) => string} compute */
function memoize(compute) {
  /** @type {Map<string, string>} */
  const results = new Map();
  /** @param {string} file */
  return (file) => {
    const result = results.get(file) ?? compute(file);
    results.set(file, result);
    return result;
  };
}

/** The folder of the installed package that holds a file. Any other file stands for itself. */
const packageOf = memoize(
  (file) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? file,
);

const asPath = memoize((file) => (file.startsWith("file:") ? fileURLToPath(file) : file));

function filesOnStack() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName());
  Error.stackTraceLimit = STACK_DEPTH;
  const files = /** @type {(string | null)[]} */ (/** @type {unknown} */ (new Error().stack));
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return files.filter((file) => typeof file === "string").map(asPath);
}

module.exports = { Dependencies };
