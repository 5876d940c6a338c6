description: The errors and warnings of Shaderc's GLSL compiler
install: apt install glslc
languages: [glsl]
# The name tells it the stage. A `.glsl` file is usually only included.
files: ['*.{vert,frag,comp,geom,tesc,tese,mesh,task,rgen,rint,rahit,rchit,rmiss,rcall}']  # codespell:ignore
lint-command: ${PROGRAM} -S -o - ${ARGS} ${INPUT}
lint-imports: '(?m)^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)'
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^(?!glslc: |shaderc: )(?<file>.+?):(?:(?<line>\\d+):)? (?<severity>error|warning): (?<message>.*)")
  | {file, severity, message, range: span(.line), fatal: (.severity == "error")}
lint-token-pattern: "^'([^']+)'"
import-args: [-I=, -D=, -std=, -fshader-stage=, -fauto-bind-uniforms, -fauto-map-locations, -w, -Werror]
drop-args: [-o=, -MF=, -MT=]
fails-on: error
