// Builds the runner and runs the unit tests with it: those that the arguments name, or else all.
import { spawnSync } from "node:child_process";
import "./build.mjs";

const words = process.argv.slice(2);
const paths = words.some((word) => word.startsWith("src")) ? [] : ["src"];
const command = ["dist/cli.cjs", ...paths, "--reporter", "dot", ...words];
process.exitCode = spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1;
