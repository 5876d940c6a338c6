import typescript from "typescript-eslint";

const parserOptions = { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname };

export default [
  ...typescript.configs.strict,
  {
    languageOptions: { parserOptions },
    // The tools' inner modules have no types, which rules out the rules against `any`.
    rules: {
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
      "@typescript-eslint/no-require-imports": "off",
      eqeqeq: "error",
      "prefer-const": "error",
    },
  },
];
