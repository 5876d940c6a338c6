description: An uncompromising formatter for Nix
install: nix profile install nixpkgs#alejandra
languages: [nix]
group: format
lint-config-files: [alejandra.toml]
format-command: ${PROGRAM} --quiet ${ARGS}
format-stdin: true
hooks: [{id: [alejandra, alejandra-nix, alejandra-system]}]
drop-args: [-e=, --exclude=, -t=, --threads=]
