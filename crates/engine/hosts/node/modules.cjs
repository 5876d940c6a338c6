// What Node's module system rests on: modules, their package.json files, and failed lookups.
"use strict";

const { existsSync, realpathSync } = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { fileURLToPath, pathToFileURL } = require("node:url");

const { foldersAbove } = require("./program.cjs");
const { unseen } = require("./reads.cjs");

const INSTALLED = `${path.sep}node_modules${path.sep}`;
/** @type {any} The parts of it that have no declared types. */
const loader = Module;

/** @param {string} file */
function isInstalled(file) {
  return file.includes(INSTALLED);
}

class Lookups {
  #kept;
  /** @type {Set<string>} */
  #done = new Set();

  /** @param {import("./reads.cjs").Witness["kept"]} kept */
  constructor(kept) {
    this.#kept = kept;
  }

  /**
   * The nearest package.json says what kind of module a file is, and what `#name` means in it.
   * @param {string} file
   */
  module(file) {
    this.#kept("read", file);
    for (const folder of foldersAbove(file)) {
      if (!this.#isNew(folder)) return;
      const manifest = path.join(folder, "package.json");
      const exists = existsSync(manifest);
      if (exists || !isInstalled(folder)) this.#kept("read", manifest);
      if (exists) return;
    }
  }

  /**
   * @param {string} request
   * @param {string[]} folders Where it was looked for, in order.
   * @param {boolean} isFound
   */
  required(request, folders, isFound) {
    if (!this.#isNew(`${request}\0${folders.join("\0")}`)) return;
    if (path.isAbsolute(request)) {
      this.#file(request, isFound);
    } else if (request.startsWith(".")) {
      for (const folder of folders) this.#file(path.resolve(folder, request), isFound);
    } else {
      this.#package(request, folders, isFound);
    }
  }

  /**
   * @param {string} specifier
   * @param {string | undefined} parent The URL of the module that imports it.
   * @param {string | undefined} found
   */
  imported(specifier, parent, found) {
    if (Module.isBuiltin(specifier) || !this.#isNew(`${specifier}\0${parent}\0${found}`)) return;
    if (found?.startsWith("file:")) this.module(fileURLToPath(found));
    const base = parent?.startsWith("file:") ? parent : undefined;
    if (specifier.startsWith("file:") || (base && /^[./]/.test(specifier))) {
      // This is the path before its links are followed.
      this.#kept("read", fileURLToPath(new URL(specifier, base)));
    } else if (base && !/^(#|\w+:)/.test(specifier)) {
      const folders = loader._nodeModulePaths(path.dirname(fileURLToPath(base)));
      this.#package(specifier, folders, Boolean(found));
    }
  }

  /**
   * @param {string} request
   * @param {string[]} folders
   * @param {boolean} isFound
   */
  #package(request, folders, isFound) {
    const name = request.split("/", request.startsWith("@") ? 2 : 1).join("/");
    for (const folder of folders) {
      const root = path.join(folder, name);
      if (!existsSync(root)) {
        this.#kept("probed", existsSync(folder) ? root : folder);
        continue;
      }
      // Through the link, if it is one, so that pointing it elsewhere is a change.
      this.#kept("read", path.join(root, "package.json"));
      if (isFound) return;
      this.#file(path.join(folder, request), false);
    }
  }

  /**
   * @param {string} stem
   * @param {boolean} isFound
   */
  #file(stem, isFound) {
    // An installed package gains no file without a change to the others.
    if (isFound && isInstalled(stem)) return;
    const endings = Object.keys(loader._extensions);
    const inside = ["package.json", ...endings.map((ending) => `index${ending}`)];
    const candidates = [stem, ...endings.map((ending) => stem + ending)];
    if (existsSync(`${stem}${path.sep}.`)) {
      candidates.push(...inside.map((name) => path.join(stem, name)));
    }
    for (const file of candidates) {
      const isLinked = existsSync(file) && realpathSync(file) !== file;
      this.#kept(isLinked || file.endsWith("package.json") ? "read" : "probed", file);
    }
  }

  /** @param {string} key */
  #isNew(key) {
    return this.#done.size < this.#done.add(key).size;
  }
}

/**
 * @param {Lookups} lookups
 * @param {(file: string, exports: any) => void} [onLoad] Called for each CommonJS module.
 */
function watchModules(lookups, onLoad) {
  unseen(() => Object.keys(loader._cache).forEach((file) => lookups.module(file)));

  const { _findPath: findPath } = loader;
  /** @type {(request: string, folders: string[] | null, ...rest: unknown[]) => unknown} */
  loader._findPath = (request, folders, ...rest) => {
    let found = false;
    try {
      return (found = findPath.call(Module, request, folders, ...rest));
    } finally {
      unseen(() => lookups.required(request, folders ?? [], Boolean(found)));
    }
  };

  const { load } = loader.prototype;
  /** @type {(this: Module, file: string, ...rest: unknown[]) => void} */
  loader.prototype.load = function (file, ...rest) {
    unseen(() => lookups.module(file));
    load.call(this, file, ...rest);
    onLoad?.(file, this.exports);
  };
}

/**
 * @param {Lookups} lookups
 * @param {string} journal Where a Node that runs hooks on a thread of their own reports.
 */
function watchImports(lookups, journal) {
  if (!loader.registerHooks) {
    Module.register(pathToFileURL(path.join(__dirname, "import-hooks.cjs")), { data: journal });
    return;
  }
  loader.registerHooks({
    /** @type {(specifier: string, context: any, next: Function) => unknown} */
    resolve(specifier, context, next) {
      let found;
      try {
        return (found = next(specifier, context));
      } finally {
        const url = found?.url;
        const isImport = [...(context.conditions ?? [])].includes("import");
        if (isImport) unseen(() => lookups.imported(specifier, context.parentURL, url));
      }
    },
  });
}

module.exports = { Lookups, isInstalled, watchImports, watchModules };
