import process from "node:process";
import {
  type DebugRequest,
  editorAttachment,
  requestIn,
  stopListening,
  withoutInspectFlags,
} from "../src/platform/debugger.ts";
import { variable } from "../src/platform/environment.ts";

/** No test runs in this process. If Node or Deno was told to let a debugger in, this frees the port for the workers. */
export function handOverDebugger(): DebugRequest | undefined {
  const request = requestIn();
  if (!request) return undefined;
  const options = variable("NODE_OPTIONS");
  if (options && requestIn(options)) process.env.NODE_OPTIONS = withoutInspectFlags(options);
  // An editor that follows child processes would end its session with this one.
  if (editorAttachment()) return { ...request, port: 0 };
  stopListening();
  return request;
}
