---
# Both need lintmux on PATH. They pass --trust, because pre-commit already runs
# whatever the project's config names. lintmux shares the files out by itself.
- id: lintmux
  name: lintmux
  description: Lint the staged files with the project's linters
  entry: lintmux check --trust
  args: ["--"]
  language: system
  require_serial: true

- id: lintmux-fix
  name: lintmux --fix
  description: Apply the linters' safe fixes, and report what is left
  entry: lintmux check --trust --fix
  args: ["--"]
  language: system
  require_serial: true
