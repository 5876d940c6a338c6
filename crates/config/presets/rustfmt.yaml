description: Rust's formatter
install: rustup component add rustfmt
languages: [rust]
group: format
lint-config-files: [rustfmt.toml, .rustfmt.toml, Cargo.toml]
# `ignore` does not apply to standard input.
ignore-files: ['rustfmt.toml#ignore', '.rustfmt.toml#ignore']
# rust-toolchain.toml can name a toolchain inside the project.
loads-project-code: true
# It reads no Cargo.toml, and its own default edition cannot parse `async`. Given a file, it would
# also rewrite that file's modules.
format-command: ${PROGRAM} --edition 2021 ${ARGS}
format-stdin: true
variants:
  - if-config: '^--edition\b'
    then:
      format-command: ${PROGRAM} ${ARGS}
  - if-config: '(?m)^\s*edition\s*=\s*["'']2024'
    then:
      format-command: ${PROGRAM} --edition 2024 ${ARGS}
  - if-config: '(?m)^\s*edition\s*=\s*["'']2018'
    then:
      format-command: ${PROGRAM} --edition 2018 ${ARGS}
  - if-config: '(?m)^\s*edition\s*=\s*["'']2015'
    then:
      format-command: ${PROGRAM} --edition 2015 ${ARGS}
chosen-by: [rustfmt.toml, .rustfmt.toml]
other-commands: [cargo fmt]
hooks: [{id: [fmt, rustfmt, cargo-fmt]}]
drop-args: ['*']
