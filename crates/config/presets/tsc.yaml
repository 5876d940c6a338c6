description: The TypeScript compiler's type check of a whole project
install: npm install --save-dev typescript
languages: [typescript, typescriptreact]
languages-if-config:
  javascript: '"(allowJs|checkJs|extends|references)"'
  javascriptreact: '"(allowJs|checkJs|extends|references)"'
group: types
lint-config-files: [tsconfig.json]
lint-extra-config-files: ['tsconfig.*.json']
# A tsconfig.json can name files for the compiler to write.
loads-project-code: true
# An incremental project writes its build information even with --noEmit.
lint-command: >-
  ${PROGRAM} --noEmit --pretty false --incremental --tsBuildInfoFile ${CACHE}/tsbuildinfo
  --generateTrace null ${ARGS}
lint-workspace: true
lint-jq-input: text
lint-line-ends: unicode
# TS6305 is an import from a referenced project that has not been built. After an error of the
# parser, it checks no types in any file.
lint-jq: |
  def stops: test("^TS(100[235]|101[012]|1068|1109|1110|112[4-9]|113[0-24-9]|114[0-6]|116[01]|118[015]|138[12]|143[4-9]|1472|1700[28])$");
  capture("(?m)^((?<file>\\S.*?)\\((?<line>\\d+),(?<column>\\d+)\\): )?(?<severity>error|warning) (?<rule>TS\\d+): (?<message>.*(\\n .*)*)"; "g")
  | if .file == null then error(.message)
    elif .rule == "TS6305" or (.file | test("tsconfig[^/]*\\.json$")) then error("\(.file):\(.line): \(.message)")
    else {file, severity, rule, message, range: span(.line; .column), fatal: (.rule | stops)} end
lint-rule-pattern: '\b(TS\d+):'
variants:
  # The arguments have chosen the project.
  - if-config: '^(-p|--project)$'
    then: {}
  # Only --build follows references, and that writes. So each project is checked on its own.
  - if-config: '"references"'
    then:
      lint-command: >-
        node -e "eval(process.env.TSC_EACH_PROJECT)" ${PROGRAM} ${CACHE}
        --noEmit --pretty false --incremental --generateTrace null ${ARGS}
      env:
        TSC_EACH_PROJECT: |
          const [program, cache, ...flags] = process.argv.slice(1);
          const projects = new Set([path.resolve('tsconfig.json')]), reports = new Set();
          for (const project of projects) {
            const info = path.join(cache, require('crypto').createHash('sha256').update(project).digest('hex'));
            const words = [program, '--project', project, '--tsBuildInfoFile', info, ...flags];
            const options = {encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'inherit']};
            const run = process.platform === 'win32'
              ? child_process.spawnSync(words.map(word => '"' + word + '"').join(' '), {...options, shell: true})
              : child_process.spawnSync(program, words.slice(1), options);
            if (run.status !== 0 && !/error TS\d+:/.test(run.stdout)) {
              console.log('error TS0:', project + ':', run.error?.message ?? run.signal ?? run.stdout);
              process.exit(2);
            }
            for (const report of run.stdout.split(/^(?=\S)/m)) reports.add(report);
            process.exitCode ||= run.status;
            let references = [];
            try {
              const json = fs.readFileSync(project, 'utf8').trim()
                .replace(/("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g, '$1')
                .replace(/("(?:\\.|[^"\\])*")|,(?=\s*[\]}])/g, '$1');
              references = JSON.parse(json || '{}').references ?? [];
            } catch (error) {
              reports.add('error TS0: ' + project + ': ' + error.message + '\n');
            }
            for (const reference of references) {
              const target = path.resolve(path.dirname(project), reference.path);
              projects.add(target.endsWith('.json') ? target : path.join(target, 'tsconfig.json'));
            }
          }
          process.stdout.write([...reports].join(''));
hooks: [{id: [tsc], pass-filenames: false}]
drop-args: ['*']
suppress:
  next-line: '// @ts-expect-error ${REASON}'
  next-line-covers: code
  # Syntax errors, and the report of an unused @ts-expect-error.
  except: ['TS1???', TS2578]
