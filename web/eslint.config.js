// Lints every script in the repository, so its patterns are relative to the repository's root.
import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "bin/", "dist/", "site/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.worker } },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
