description: Python formatter
install: pip install black
languages: [python]
group: format
lint-config-files: ['pyproject.toml#tool.black']
resident: python
format-command: ${PROGRAM} --quiet ${--line-ranges=lines} ${ARGS} --stdin-filename ${INPUT} -
lint-extra-config-files: [pyproject.toml, .gitignore, ~/.config/black]
lint-cache: true
format-stdin: true
format-can-range: true
# `exclude` and `extend-exclude` hold only when it walks a folder. The copy is all that a walk of the
# mirror finds, so `--check .` passes if the file is excluded or needs nothing.
variants:
  # No flag undoes these, so it gets the config without them.
  - if-config: '(?m)^\[tool\.black\](?:\r?\n(?!\[).*)*?\n\s*(?:(?:diff|check)\s*=\s*true|cache[-_]dir\s*=)'
    then:
      posix-shell: true
      format-command: >-
        run() {
        sed -E -e 's/^( *(diff|check) *= *)true/\1false/' -e '/^ *cache[-_]dir *=/d' ${CONFIG}
        | ${PROGRAM} --quiet --config /dev/stdin ${ARGS} "$@"; };
        run --check --fast --include . . 2>/dev/null || run ${--line-ranges=lines} ${INPUT}
      format-stdin: false
      format-inplace: true
      env: ['BLACK_CACHE_DIR=${CACHE}']
  - if-config: '(?m)^\[tool\.black\](?:\r?\n(?!\[).*)*?\n\s*(?:extend[-_])?exclude\s*='
    then:
      format-command: >-
        ${PROGRAM} --quiet ${ARGS} --check --fast --include . .
        || ${PROGRAM} --quiet ${--line-ranges=lines} ${ARGS} ${INPUT}
      format-stdin: false
      format-inplace: true
      env: ['BLACK_CACHE_DIR=${CACHE}']
hooks:
  - {id: [black, black-jupyter], types-or: [python, pyi]}
  - {id: [psf/black]}
import-args: [-l=, -t=, -S, -C, -x]
