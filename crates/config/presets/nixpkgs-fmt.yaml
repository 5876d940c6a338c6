description: The former formatter of Nixpkgs
install: cargo install nixpkgs-fmt
languages: [nix]
group: format
# Only --parse fails on a syntax error.
format-command: ${PROGRAM} --parse ${INPUT} && ${PROGRAM} ${ARGS} ${INPUT}
format-inplace: true
hooks: [{id: [nixpkgs-fmt]}]
drop-args: [--explain, --parse]
