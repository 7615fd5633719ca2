// Deno runs the sources from here. The built package starts at launcher.ts.
import { start } from "./start.ts";

await start();
