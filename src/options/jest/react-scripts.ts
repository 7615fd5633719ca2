import { join } from "node:path";
import { readJson } from "../../loader/files.ts";
import { peek } from "../../model/errors.ts";
import { isFile } from "../../platform/paths.ts";
import { variablesLoadedBy } from "../env-files.ts";
import { JestConfig } from "./config.ts";
import { packageFrom } from "./installation.ts";

/** The names that stand for the transformers of react-scripts. */
export const OF_REACT_SCRIPTS = {
  code: "react-scripts/babel",
  styles: "react-scripts/css",
  files: "react-scripts/file",
};

/** What `react-scripts test` gives Jest, under the `jest` key of package.json. */
export function reactScriptsPreset(folder: string): JestConfig {
  const setUp = ["js", "ts", "tsx", "jsx"].map((end) => join(folder, `src/setupTests.${end}`)).find(isFile);
  const projectFile = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find(isFile);
  const baseUrl = projectFile && peek(peek(readJson(projectFile, true), "compilerOptions"), "baseUrl");
  const values = {
    roots: ["<rootDir>/src"],
    testEnvironment: "jsdom",
    resetMocks: true,
    setupFiles: packageFrom(folder, "react-app-polyfill") ? ["react-app-polyfill/jsdom"] : [],
    setupFilesAfterEnv: setUp ? [setUp] : [],
    modulePaths: typeof baseUrl === "string" ? [baseUrl] : [],
    transform: {
      "\\.(?:[cm]?js|jsx|tsx?)$": OF_REACT_SCRIPTS.code,
      "\\.module\\.(?:css|s[ac]ss)$": "jest-css-modules-transform",
      "\\.css$": OF_REACT_SCRIPTS.styles,
      "(?<!\\.(?:[cm]?js|jsx|tsx?|json|node))$": OF_REACT_SCRIPTS.files,
    },
  };
  return new JestConfig(values, folder, "react-scripts");
}

/** The variables of the `.env` files that react-scripts reads for tests. */
export function reactScriptsVariables(folder: string): Record<string, string> {
  const flags = [".env", ".env.test", ".env.test.local"].map((name) => `--env-file=${name}`);
  return { PUBLIC_URL: "", ...variablesLoadedBy(flags, folder) };
}
