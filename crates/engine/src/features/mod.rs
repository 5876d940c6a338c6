//! What tools do besides linting: formatting, hover, completion, symbols, definitions and commands.
