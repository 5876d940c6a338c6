export default [
  {
    languageOptions: { globals: { console: "readonly" } },
    rules: { "no-undef": "error", "no-unused-vars": "warn", "prefer-const": "error", eqeqeq: "warn" },
  },
];
