// Runs ESLint's own command line again and again. For standard input it keeps the ESLint instance,
// and with it the checked config.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

/** @typedef {import("../../../engine/hosts/node/tool.cjs").Tool} Tool */

const UNHANDLED = /^--(init|mcp|debug|inspect-config|env-info|concurrency|stats|cache$)/;
const REMEMBERS = /\/no-unused-modules$/;
const EXPORT_MAPS = /eslint-plugin-import.lib.exportMap.builder\.js$/;
/** The files that a tsconfig's patterns can take. */
const LISTED = /\.([cm]?[jt]sx?|json|vue|svelte|astro|mdx|g[jt]s)$/;
const MOST_INSTANCES = 8;
/** Beyond this many changed sources, a new process is quicker. */
const MOST_UPDATES = 10;
const SAMPLE = `
import { a, b as c } from "d"; // A comment.
export const e = async (f, { g = 1, ...h }) => { for (const i of [f, g]) await a(i, \`j\${h.k}\`); };
/** Another. */
export class L extends c { m(n) { if (n === null || !o) { return new L(/p+/u, 2 * 3); } throw n; } }
function q(r) { let s = { t: r ? 'u' : 4 }; try { s.t++; } catch (v) { s = v; } return s; }
`;

/** Makes the command line's `new ESLint` give the same instance for the same key. */
class Instances {
  /** @type {Map<string, object>} */
  #kept = new Map();
  /** @type {string | undefined} Without one, nothing is kept. */
  key;

  /** @param {Tool} tool */
  constructor(tool) {
    const files = ["eslint", "flat-eslint", "legacy-eslint"]
      .map((name) => path.join(tool.root, "lib", "eslint", `${name}.js`))
      .filter((file) => fs.existsSync(file));
    for (const exported of files.map((file) => tool.require(file))) {
      for (const name of ["ESLint", "FlatESLint", "LegacyESLint"].filter((one) => exported[one])) {
        exported[name] = new Proxy(exported[name], {
          construct: (target, words) =>
            this.#get(name, () => guard(Reflect.construct(target, words))),
        });
      }
    }
  }

  /**
   * @param {string} kind
   * @param {() => any} make
   */
  #get(kind, make) {
    if (this.key === undefined) return make();
    const key = `${kind} ${this.key}`;
    // A plugin may make an instance of its own.
    this.key = undefined;
    if (!this.#kept.has(key)) {
      if (this.#kept.size === MOST_INSTANCES) this.#kept.clear();
      const instance = make();
      instance.loadFormatter = memoize(instance.loadFormatter.bind(instance));
      this.#kept.set(key, instance);
    }
    return this.#kept.get(key);
  }
}

/**
 * Makes an instance throw once it has run a rule that remembers the texts of earlier runs.
 * @param {any} instance
 */
function guard(instance) {
  /** @type {Error | undefined} */
  let found;
  for (const name of ["lintText", "lintFiles"]) {
    wrap(instance, name, async (lint) => {
      if (found) throw found;
      const results = await lint();
      for (const { filePath } of results) {
        const { rules = {} } = (await instance.calculateConfigForFile(filePath)) ?? {};
        for (const rule of Object.keys(rules).filter((one) => REMEMBERS.test(one))) {
          if (![0, "off"].includes([rules[rule]].flat()[0])) found = new Error(`${rule} is on`);
        }
      }
      if (found) throw found;
      return results;
    });
  }
  return instance;
}

/**
 * Keeps typescript-eslint's programs as a new process would build them: from the text that is being
 * linted, and from the disk for every other file. It updates a file by parsing it again.
 */
class TypedSources {
  #tool;
  #sources;
  /** @type {Set<string>} Files that changed on disk after a program took them. */
  #behind = new Set();
  /** @type {Map<string, object>} Parser options, one for each set of programs. */
  #ways = new Map();
  /** @type {{file: string, text: string} | undefined} What the last run gave. */
  #last;
  /** @type {string | undefined} The first options of the project service, which it keeps. */
  #service;
  /** @type {Set<string>} The folders of the configs that have loaded typescript-eslint. */
  #roots = new Set();
  /** @type {Set<string>} */
  #rootsOfRun = new Set();
  #isParsing = false;
  #hasChecked = false;

  /** @param {Tool} tool */
  constructor(tool) {
    this.#tool = tool;
    this.#sources = new tool.Sources(
      (entry) => !entry.name.startsWith(".") && (!entry.isFile() || LISTED.test(entry.name)),
    );
    tool.claim((access, file) => {
      const isSource = access === "listed" || (access === "read" && !file.endsWith(".json"));
      if (!this.#isParsing || !isSource || tool.isInstalled(file)) return false;
      this.#sources.add(file);
      return true;
    });
    tool.onLoad((file, exported) => {
      if (/typescript-estree.dist.parser\.js$/.test(file)) this.#watchParser(exported);
      if (file.endsWith("candidateTSConfigRootDirs.js")) this.#watchRoots(exported);
    });
  }

  beginRun() {
    this.#hasChecked = false;
    this.#rootsOfRun = new Set();
  }

  /**
   * It infers the root from the configs that the process has loaded, and fails if they are several.
   * @param {any} exported
   */
  #watchRoots(exported) {
    wrap(exported, "addCandidateTSConfigRootDir", (add, root) => {
      this.#roots.add(root);
      this.#rootsOfRun.add(root);
      return add();
    });
    wrap(exported, "getInferredTSConfigRootDir", (infer) => {
      const isMixed = this.#roots.size > Math.max(1, this.#rootsOfRun.size);
      return isMixed ? giveUp(this.#tool, "it has loaded the configs of other folders") : infer();
    });
  }

  /** @param {any} exported */
  #watchParser(exported) {
    const parse = exported.parseAndGenerateServices;
    wrap(exported, "parseAndGenerateServices", (proceed, text, options) => {
      const service = options.projectService ?? options.EXPERIMENTAL_useProjectService;
      if (!service && !options.project) return proceed();
      if (!service && process.env.TSESTREE_SINGLE_RUN !== "false") {
        this.#tool.flags.declined = "it may infer a single run, and lint the file on disk";
        throw new Error(this.#tool.flags.declined);
      }
      if (service && JSON.stringify(service) !== (this.#service ??= JSON.stringify(service))) {
        giveUp(this.#tool, "the project service has other options");
      }
      this.#isParsing = true;
      try {
        const file = path.resolve(options.filePath);
        this.#catchUp(parse, file, text);
        const { project, tsconfigRootDir } = options;
        this.#ways.set(JSON.stringify([Boolean(service), project, tsconfigRootDir]), options);
        // A checker that has served another file may name the members of a union in another order.
        const held = this.#last?.file === file ? undefined : this.#onDisk(file);
        if (this.#last && text === held) this.#give(parse, file, `${text} `);
        this.#sources.add(file);
        this.#last = { file, text };
        exported.clearDefaultProjectMatchedFiles?.();
        return proceed();
      } finally {
        this.#isParsing = false;
      }
    });
  }

  /**
   * @param {Function} parse
   * @param {string} current The file that is about to be parsed.
   * @param {unknown} text
   */
  #catchUp(parse, current, text) {
    if (typeof text !== "string") giveUp(this.#tool, "the parser was given no text");
    if (!this.#hasChecked) for (const file of this.#sources.changed()) this.#behind.add(file);
    this.#hasChecked = true;

    const files = [...this.#behind].filter((file) => file !== current);
    if (files.length > MOST_UPDATES) giveUp(this.#tool, "many sources have changed");
    if (files.length > 0) this.#tool.flags.verify = true;
    const last = this.#last;
    if (last && last.file !== current && last.text !== this.#onDisk(last.file)) {
      files.push(last.file);
    }
    for (const file of new Set(files)) {
      this.#give(parse, file, this.#onDisk(file) ?? giveUp(this.#tool, "the set of files changed"));
      this.#behind.delete(file);
    }
  }

  /**
   * @param {Function} parse
   * @param {string} filePath
   * @param {string} text
   */
  #give(parse, filePath, text) {
    for (const options of this.#ways.values()) {
      try {
        parse(text, { ...options, filePath });
      } catch {
        // The programs take the text before it is found to be wrong, or to be in none of them.
      }
    }
  }

  /** @param {string} file */
  #onDisk(file) {
    try {
      return this.#tool.unseen(() => fs.readFileSync(file, "utf8")).replace(/^\uFEFF/, "");
    } catch {
      return undefined;
    }
  }
}

/**
 * eslint-plugin-import reads a module again when its time has changed. But it keeps the graph of
 * imports, and never looks again at a file that was no module.
 * @param {Tool} tool
 * @returns {() => void} To be called before each run.
 */
function followImportPlugin(tool) {
  const sources = new tool.Sources();
  /** @type {Map<string, number | undefined>} The time of each module that it has read. */
  const times = new Map();
  /** @type {Set<string>} */
  const others = new Set();
  /** @type {(() => void)[]} */
  const forgetters = [];
  /** @param {string} file */
  const timeOf = (file) =>
    tool.unseen(() => fs.statSync(file, { throwIfNoEntry: false }))?.mtime.getTime();

  let isReadingOptions = false;
  tool.claim((access, file, callers) => {
    // Parsing a tsconfig lists the project, but the plugin takes only one option from it.
    if (access === "listed") return isReadingOptions;
    if (access !== "read" || tool.isInstalled(file)) return false;
    if (!EXPORT_MAPS.test(callers()[0] ?? "")) return false;
    sources.add(file);
    times.set(file, timeOf(file));
    return true;
  });
  tool.onLoad((file, exported) => {
    if (/eslint-plugin-import.lib.scc\.js$/.test(file))
      forgetters.push(exported.default.clearCache);
    if (/eslint-plugin-import.lib.exportMap.typescript\.js$/.test(file)) {
      wrap(exported, "isEsModuleInterop", (read) => {
        isReadingOptions = true;
        try {
          return read();
        } finally {
          isReadingOptions = false;
        }
      });
    }
    if (!EXPORT_MAPS.test(file)) return;
    wrap(exported.default, "for", (build, context) => {
      const map = build();
      if (!map) others.add(context.path);
      return map;
    });
  });
  return () => {
    for (const file of sources.changed()) {
      if (others.has(file) || timeOf(file) === times.get(file)) giveUp(tool, `it keeps ${file}`);
      for (const forget of forgetters) forget();
      tool.flags.verify = true;
    }
  };
}

/**
 * The import plugins' native resolver reads files unseen, so its answers are asked for again.
 * @param {Tool} tool
 * @returns {() => void} To be called before each run.
 */
function followNativeResolver(tool) {
  /** @type {Map<any, Map<string, {ask: () => unknown, answer: string}>>} */
  const resolvers = new Map();
  const addon = /@unrs.resolver-binding-[^\\/]+.[^\\/]+\.node$/;
  tool.claimAddons(addon);
  tool.onLoad((file, exported) => {
    if (!addon.test(file)) return;
    const methods = exported.ResolverFactory.prototype;
    for (const name of Object.getOwnPropertyNames(methods).filter((one) => /sync$/i.test(one))) {
      wrap(methods, name, function (ask, ...words) {
        if (/async$/i.test(name)) giveUp(tool, `it calls the resolver's ${name}`);
        const result = ask();
        const asked = resolvers.get(this) ?? new Map();
        asked.set(JSON.stringify([name, words]), { ask, answer: JSON.stringify(result) });
        resolvers.set(this, asked);
        return result;
      });
    }
  });
  return () => {
    for (const [resolver, asked] of resolvers) {
      resolver.clearCache();
      for (const { ask, answer } of asked.values()) {
        if (JSON.stringify(ask()) !== answer) giveUp(tool, "an import leads elsewhere");
      }
    }
  };
}

/**
 * ESLint may catch the error, so the flags carry it too.
 * @param {Tool} tool
 * @param {string} why
 * @returns {never}
 */
function giveUp(tool, why) {
  Object.assign(tool.flags, { declined: why, retire: true });
  throw new Error(why);
}

/**
 * @param {any} owner
 * @param {string} name
 * @param {(this: any, proceed: () => any, ...words: any[]) => unknown} around
 */
function wrap(owner, name, around) {
  const original = owner[name];
  /** @type {(this: unknown, ...words: unknown[]) => unknown} */
  owner[name] = function (...words) {
    return around.call(this, () => original.apply(this, words), ...words);
  };
}

/**
 * @template T
 * @param {(word?: unknown) => T} make
 * @returns {(word?: unknown) => T}
 */
function memoize(make) {
  const made = new Map();
  return (word) => made.get(word) ?? made.set(word, make(word)).get(word);
}

/** @param {string[]} words */
function withoutFileName(words) {
  const flag = "--stdin-filename";
  return words.filter((word, at) => words[at - 1] !== flag && !word.startsWith(`${flag}=`));
}

/** @param {string[]} words */
function isHarmless(words) {
  return words.includes("--stdin") && !words.some((word) => /^(-o|--output-file)/.test(word));
}

/** @type {import("../../../engine/hosts/node/tool.cjs").Adapter} */
module.exports = {
  name: "eslint",
  versions: /^(8|9|10)\./,

  async load(tool) {
    if (process.env.TIMING) throw new Error("TIMING prints as the process ends");
    // Plugins find ESLint's own modules through `require.main`.
    Object.assign(process, { mainModule: tool.evaluate("module.exports = module;") });
    const instances = new Instances(tool);
    const typed = new TypedSources(tool);
    const checks = [() => typed.beginRun(), followImportPlugin(tool), followNativeResolver(tool)];
    const options = tool.require.resolve("../lib/options");
    const makeParser = memoize(tool.require(options));
    Object.assign(tool.require.cache[options] ?? {}, { exports: makeParser });
    const cli = tool.require("../lib/cli");

    /** @param {string[]} words */
    async function run(words) {
      tool.refuse(words, UNHANDLED);
      for (const check of checks) check();
      const text = words.includes("--stdin") ? fs.readFileSync(0, "utf8") : undefined;
      instances.key = text === undefined ? undefined : JSON.stringify(withoutFileName(words));
      if (text === undefined) tool.readsAfresh();
      process.exitCode = await cli.execute(process.argv, text, true);
      if (process.exitCode === 2) throw new Error("it failed");
    }

    const rules = JSON.stringify({ "no-undef": 2, "no-unused-vars": 2, "prefer-const": 1 });
    const flat = tool.sample("eslint.config.cjs", `module.exports = [{ rules: ${rules} }];`);
    const legacy = `{"parserOptions": {"ecmaVersion": 2022, "sourceType": "module"}, "rules": ${rules}}`;
    const ways = [
      ["--config", flat],
      ["--no-eslintrc", "--config", tool.sample("eslintrc.json", legacy)],
    ];
    const isFlat =
      (await tool.require("eslint/use-at-your-own-risk").shouldUseFlatConfig?.()) ?? false;
    const words = [...(ways[isFlat ? 0 : 1] ?? []), "--stdin", "--stdin-filename", "sample.js"];
    const input = Array.from({ length: 30 }, (_, n) => SAMPLE.replace(/\b[a-ceLq]\b/g, `$&${n}`));
    return { run, sample: { words, input: input.join("") }, isHarmless };
  },
};
