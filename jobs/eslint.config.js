import js from "@eslint/js";
import globals from "globals";

const asText = "Names from a mesh must stay text: build elements with dom.js.";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "max-lines": ["error", 450],
      "max-lines-per-function": ["error", 70],
      "max-params": ["error", 8],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: asText })),
      ],
    },
  },
  { files: ["jobs/src/test/browser/**", "data/**"], languageOptions: { globals: globals.node } },
];
