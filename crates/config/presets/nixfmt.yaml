description: Nix's official formatter
install: nix profile install nixpkgs#nixfmt
languages: [nix]
group: format
format-command: ${PROGRAM} ${ARGS}
format-stdin: true
hooks: [{id: [nixfmt, nixfmt-nix, nixfmt-rfc-style]}]
import-args: [-w=, -s]
drop-args: [--ast, --ir, --mergetool]
