import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe } from "node:test";
import { CLI, DENO, exec, RUNTIMES, readResults } from "./support.mjs";

export const [DENO_BINARY] = DENO.command;

/** Declares tests that are left out where only Node is asked for. */
export function onDeno(title, declare, { skip = false } = {}) {
  describe(title, { skip: skip || !RUNTIMES.includes(DENO) }, declare);
}

let count = 0;

/** Runs specular with the words that follow `deno`, and reads its report from the project's own folder. */
export async function runOnDeno(cwd, words, args = [], env = {}) {
  const report = join(cwd, `report-${count++}.json`);
  const result = await exec([DENO_BINARY, ...words, ...args, "--reporter", `json=${report}`], { cwd, env });
  return { ...result, ...readResults(report, result.output) };
}

export const runWithFlags = (cwd, flags, args, env) => runOnDeno(cwd, ["run", ...flags, CLI], args, env);

/** Serves documents by their path. An object is sent as JSON. `requests` lists the paths that were asked for. */
export async function serve(documents) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const body = documents[url];
    if (body === undefined) return response.writeHead(404).end();
    const isJson = typeof body === "object" && !Buffer.isBuffer(body);
    response.writeHead(200, { "content-type": isJson ? "application/json" : "application/typescript" });
    response.end(isJson ? JSON.stringify(body) : body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}`, requests, close: () => server.close() };
}
