description: The Rust compiler's own errors and warnings
install: https://rustup.rs
languages: [rust]
programs: [cargo]
lint-extra-config-files: [Cargo.toml, Cargo.lock, rust-toolchain.toml, rust-toolchain, .cargo/config.toml]
# Cargo names files from the workspace's top, which is where the lock file is.
root-markers: [Cargo.lock]
loads-project-code: true
env: ['CARGO_TARGET_DIR=${CACHE}']
lint-command: ${PROGRAM} check --quiet --offline --workspace --all-targets --message-format=json ${ARGS}
lint-workspace: true
# Cargo writes the lock file. Where there is none it runs in a copy, and where there is one it is told not to.
lint-copy: true
variants:
  - if-config: '^Cargo\.lock\n'
    then:
      lint-command: >-
        ${PROGRAM} check --quiet --offline --locked --workspace --all-targets --message-format=json ${ARGS}
      lint-copy: false
lint-timeout: 10m
# Warnings in other crates would make it look like a finished run.
lint-failure-pattern: '(?m)^error: failed to run custom build command'
lint-stream: stdout
lint-jq-input: text
lint-columns: chars
lint-line-ends: lf
lint-jq: |
  def place: span(.line_start; .column_start; .line_end; .column_end);
  def outside: .file_name | test("^(/|<|[A-Za-z]:)");
  def call_site: if .expansion and outside then .expansion.span | call_site else . end;
  # Before the lock file exists, a member's folder is the root: find the top from the target's path.
  def absolute($unit):
    ($unit.manifest_path | split("/")[:-1]) as $package | ($unit.target.src_path | split("/")[:-1]) as $sources
    | first(select($sources != $package) | $package[:range($package | length; 0; -1)] + split("/")
        | select(.[:$sources | length] == $sources) | join("/")) // .;
  [
    split("\n")[] | fromjson? | select(.reason? == "compiler-message") | . as $unit | .message
    | (first(.spans[] | select(.is_primary)) | call_site) as $at
    | (.code.code // "") as $code
    | {
        file: ($at.file_name | absolute($unit)), range: ($at | place), severity: .level, rule: .code.code,
        # An error that is no lint's keeps the lints from running.
        fatal: (.level == "error" and ($code | test("^(E\\d+)?$"))),
        message: ([.message, $at.label // empty] | join(": ")),
        url: (if $code | test("^E\\d+$") then "https://doc.rust-lang.org/error_codes/\($code).html" else null end),
        tags: [$code | if test("^(dead_code|unused_(imports|variables))$") then "unnecessary" else select(. == "deprecated") end],
        related: [.spans[] | select(.label and (.is_primary | not)) | {file: .file_name, range: place, message: .label}],
        fixes: [.children[] | .message as $title | .spans
          | select(length > 0 and all(.[]; .suggested_replacement and .file_name == $at.file_name
            and .suggestion_applicability != "HasPlaceholders"))
          # Spans that cover the same text are alternatives, not parts of one fix.
          | if (map(place) | unique | length) < length then .[] | [.] else . end
          | {title: $title, safe: all(.[]; .suggestion_applicability == "MachineApplicable"),
             edits: map({range: place, text: .suggested_replacement})}]
      }
  ]
  # A file is checked once for each target that holds it.
  | unique[]
fix-faults: ['E0*']
hooks: [{id: [cargo-check], pass-filenames: false}]
# Scripts run it for other targets and toolchains, beside Clippy, which says all that it says.
# So only a hook chooses it.
subcommands: [check]
other-job-args: ['*']
import-args: [-F=]
drop-args: [-p=, --package=, --all, --tests, --bins, --lib, --examples, --benches, --bin=, --locked, --frozen, --manifest-path=, --target=, --target-dir=, --allow-dirty, --allow-staged, --exclude=]
fails-on: error
suppress:
  next-line: '#[allow(${RULE})]'
  file: '#![allow(${RULE})]'
  except: ['E0*']
