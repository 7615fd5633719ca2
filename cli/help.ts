import type { Argv } from "yargs";
import { importNatively } from "../src/platform/native-import.ts";
import { COMMANDS, type CommandName, flagsOf } from "./command-table.ts";

export async function helpFor(command: CommandName): Promise<string> {
  const { usage, help } = COMMANDS[command];
  // Only the help needs all of yargs, so it stays out of the script that every run reads.
  const { default: yargs } = (await importNatively("yargs")) as { default: (words: string[]) => Argv };
  const parser = yargs([])
    .version(false)
    .help(false)
    .options(flagsOf(command))
    .scriptName("specular")
    .detectLocale(false)
    .usage(`specular ${usage}\n\n${help}`);
  if (command !== "run") return parser.wrap(100).getHelp();
  for (const other of Object.values(COMMANDS)) parser.command(other.usage, other.help);
  return parser
    .example("specular --junit report.xml", "Run every test file and write a report")
    .example("specular test/cart.test.ts:12", "Run the test at a line")
    .example('specular --tests "CartTest#add*"', "Run tests by name")
    .epilogue("Exit status: 0 all passed; 1 a failure, or no tests; 2 a wrong command line; 130 interrupted.")
    .wrap(100)
    .getHelp();
}
