description: markdownlint, driven by its configuration files
install: npm install --global markdownlint-cli2
languages: [markdown]
rank: 3
lint-config-files: ['.markdownlint-cli2.*', '.markdownlint.*', 'package.json#markdownlint-cli2']
loads-project-code: true
resident: markdownlint-cli2.cjs
min-version: '0.15'
lint-command: ${PROGRAM} --no-globs ${ARGS} -
lint-batch-command: node -e "eval(process.env.MARKDOWNLINT_MAIN.trim())" ${PROGRAM} files ${INPUTS} -- ${ARGS}
lint-batch-size: 1000
# An old version takes `-` for a glob.
lint-failure-pattern: '(?m)^Finding: -.*\nLinting: 0 file'
lint-stdin: true
lint-prewarm: true
lint-relative-paths: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+)(:(?<column>\\d+))? ((?<severity>error|warning) )?(?<rule>[^ /]+)\\S* (?<message>.*)")
  | {file, rule, message, severity: (.severity // "error"), range: span(.line; .column)}
lint-rule-pattern: '\b(MD\d{3})\b'
lint-rule-url: https://github.com/DavidAnson/markdownlint/blob/main/doc/${RULE_LOWER}.md
fix-command: node -e "eval(process.env.MARKDOWNLINT_MAIN.trim())" ${PROGRAM} fix ${INPUTS} -- ${ARGS}
# Its command cannot name a text, take every file name, or keep its config from writing. The
# package's `main` can.
env: &main
  MARKDOWNLINT_MAIN: |
    const [program, mode, ...words] = process.argv.slice(1), end = words.indexOf('--');
    const names = words.slice(0, end), flags = words.slice(end + 1);
    const beside = file => require('module').createRequire(fs.realpathSync(file)).resolve('markdownlint-cli2');
    function entry() {
      try { return beside(program); } catch {}
      // A version manager's shim: ask the script that it starts for its own name.
      const NODE_OPTIONS = '--import=data:text/javascript,console.log(process.argv[1]);process.exit()';
      const options = {encoding: 'utf8', env: {...process.env, NODE_OPTIONS}};
      return beside(child_process.execFileSync(program, ['--help'], options).trim());
    }
    async function lint() {
      const {main} = await import(require('url').pathToFileURL(entry()));
      const fileContents = {};
      if (mode.includes('text')) fileContents[names[0]] = await require('stream/consumers').text(process.stdin);
      let isEmpty = false;
      async function run(argv, overruled = {fix: false}) {
        let found = [];
        const optionsOverride = {...overruled, outputFormatters: [[({results}) => { found = results; }]]};
        const logMessage = message => { isEmpty ||= /^Linting: 0 |Syntax: /m.test(message); };
        await main({argv: [...flags, ...argv], fileContents, optionsOverride, logMessage});
        return found;
      }
      const glob = name => name.replace(/[$()*+?[\]^{}!#]/g, '[\\$&]');
      if (mode === 'walk') {
        // Only the top config's `globs` count.
        const found = await run([]);
        return isEmpty ? run([glob(names[0]) + '/**/*.{md,markdown}', '!**/node_modules']) : found;
      }
      const named = names.map(name => fs.existsSync(name) ? glob(name) : ':' + name);
      const wanted = new Set(names.map(name => path.resolve(name))), hasGlobs = mode.includes('globs');
      const found = (await run(hasGlobs ? ['--no-globs', ...named] : named))
        .filter(result => wanted.has(path.resolve(result.fileName)));
      // `ignores` hold fully only for a glob, and with --no-globs negated `globs` only for a literal name.
      const literal = ['--no-globs', ...new Set(found.map(result => ':' + result.fileName))];
      if (found.length === 0) return found;
      if (mode.includes('fix')) return run(['--fix', ...literal], {});
      return hasGlobs ? run(literal) : found;
    }
    lint().then(results => {
      for (const {fileName, lineNumber, errorRange, severity, ruleNames, ...more} of results) {
        const place = [fileName, lineNumber, errorRange?.[0]].filter(Boolean).join(':');
        const detail = more.errorDetail && '[' + more.errorDetail + ']';
        const context = more.errorContext && '[Context: "' + more.errorContext + '"]';
        console.error([place, severity, ruleNames[0], more.ruleDescription, detail, context].filter(Boolean).join(' '));
      }
    }, error => { console.error(error.message); process.exitCode = 2; });
combine-variants: true
variants:
  # An options file holds only for text that has a name, and is merged with those above it.
  - if-config: '^\.markdownlint-cli2\.|"markdownlint-cli2"\s*:\s*\{|^--(config|fix)$'
    then:
      lint-command: node -e "eval(process.env.MARKDOWNLINT_MAIN.trim())" ${PROGRAM} text ${INPUT} -- ${ARGS}
      lint-nested-config: always
      min-version: null
      env: *main
  # Its `globs` name the files, unless they only negate.
  - if-config: '^(\.markdownlint-cli2\.|package\.json\n(?s:.*)"markdownlint-cli2"\s*:\s*\{)(?s:.*)\bglobs["'']?\s*:\s*[\[-]\s*["'']?[^!#"''\s\]]'
    then:
      lint-command: node -e "eval(process.env.MARKDOWNLINT_MAIN.trim())" ${PROGRAM} text,globs ${INPUT} -- ${ARGS}
      lint-batch-command: node -e "eval(process.env.MARKDOWNLINT_MAIN.trim())" ${PROGRAM} globs ${INPUTS} -- ${ARGS}
      lint-walk-command: node -e "eval(process.env.MARKDOWNLINT_MAIN.trim())" ${PROGRAM} walk ${INPUTS} -- ${ARGS}
      fix-command: node -e "eval(process.env.MARKDOWNLINT_MAIN.trim())" ${PROGRAM} fix,globs ${INPUTS} -- ${ARGS}
      lint-walk: whole
judges-style: true
hooks: [{id: [markdownlint-cli2, markdownlint-cli2-docker, davidanson/markdownlint-cli2-action]}]
fails-on: error
suppress:
  line: '<!-- markdownlint-disable-line ${RULE} -->'
  next-line: '<!-- markdownlint-disable-next-line ${RULE} -->'
  file: '<!-- markdownlint-disable-file ${RULE} -->'
  start: '<!-- markdownlint-disable ${RULE} -->'
  end: '<!-- markdownlint-enable ${RULE} -->'
  separator: ' '
