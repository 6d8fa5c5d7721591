import eslint from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["**/target", "**/vendor", "**/.venv", "bindings/js/core", "bindings/js/dist"] },
  eslint.configs.recommended,
  ...typescript.configs.recommended,
  { files: ["**/*.ts"], rules: { "@typescript-eslint/explicit-function-return-type": "error" } },
  // Tests and examples use Node's and the browser's globals.
  { files: ["**/tests/*.js", "examples/**/*.js"], rules: { "no-undef": "off" } },
];
