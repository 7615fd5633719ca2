// A debugger, for Deno, which has a WebSocket client. It does what an editor does for a breakpoint in a.test.ts.
// Usage: debug-client.mjs HOST:PORT LINE LOG. It ends once it has stopped there in one process.
import { appendFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { generatedPositionFor, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

const [address, line, log] = process.argv.slice(2);
/** Longer than the test's limit and the supervisor's grace together. */
const PAUSE = 1500;

async function debug(url) {
  const socket = new WebSocket(url);
  const answers = [];
  const send = (method, params) =>
    new Promise((resolve) => socket.send(JSON.stringify({ id: answers.push(resolve), method, params })));
  let map;
  let breakpoint;
  let hasStopped = false;

  async function onPause({ callFrames: [{ location, callFrameId }], hitBreakpoints }) {
    const id = (await breakpoint)?.breakpointId;
    if (id && hitBreakpoints?.includes(id)) {
      const at = originalPositionFor(map, { line: location.lineNumber + 1, column: location.columnNumber });
      const { result } = await send("Debugger.evaluateOnCallFrame", { callFrameId, expression: "total" });
      await sleep(PAUSE);
      appendFileSync(log, `${at.source}:${at.line} total=${result.value}\n`);
      hasStopped = true;
    }
    await send("Debugger.resume");
  }

  function onScript({ scriptId, url, sourceMapURL }) {
    if (!url.endsWith("a.test.ts") || !sourceMapURL) return;
    map = new TraceMap(atob(sourceMapURL.split(",")[1]));
    const wanted = { source: map.sources[0], line: Number(line), column: 0, bias: LEAST_UPPER_BOUND };
    const at = generatedPositionFor(map, wanted);
    const location = { scriptId, lineNumber: at.line - 1, columnNumber: at.column };
    breakpoint = send("Debugger.setBreakpoint", { location });
  }

  socket.onmessage = ({ data }) => {
    const { id, result, method, params } = JSON.parse(data);
    if (id) answers[id - 1](result);
    if (method === "Debugger.scriptParsed") onScript(params);
    if (method === "Debugger.paused") void onPause(params);
    if (method === "Runtime.executionContextDestroyed") socket.close();
  };
  socket.onopen = async () => {
    await send("Runtime.enable");
    await send("Debugger.enable");
    await send("Debugger.setInstrumentationBreakpoint", { instrumentation: "beforeScriptWithSourceMapExecution" });
    await send("Runtime.runIfWaitingForDebugger");
  };
  await new Promise((resolve) => socket.addEventListener("close", resolve));
  return hasStopped;
}

for (const deadline = Date.now() + 90_000; Date.now() < deadline; await sleep(100)) {
  const [target] = await fetch(`http://${address}/json`)
    .then((reply) => reply.json())
    .catch(() => []);
  if (target && (await debug(target.webSocketDebuggerUrl))) break;
}
