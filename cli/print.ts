import { standardOutput } from "../src/reporters/output.ts";

/** Resolves once the text has left the process, which may then exit. */
export function print(stream: "stdout" | "stderr", text: string): Promise<void> {
  const output = standardOutput(stream);
  output.write(text);
  return output.finish();
}
