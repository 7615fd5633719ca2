// Deno runs the sources of a worker from here. The built package starts at cli/launcher.ts.
import { start } from "./main.ts";

void start();
