// Times "specular migrate" on generated suites, beside javac on the same files if a JDK and the jars are at hand.
// Usage: node bench/migrate.mjs [FOLDER-WITH-THE-JARS]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, CLI, createProject, DENO, measure, median, printMachine } from "./measure.mjs";

const SAMPLES = join(BENCH, "../fixtures/migrate/tests/corners");
const samples = readdirSync(SAMPLES).map((name) => [name, readFileSync(join(SAMPLES, name), "utf8")]);

/** The samples of the language and the JDK, again and again in packages of their own. They are denser than real tests. */
function suiteOf(count) {
  const files = Array.from({ length: count }, (_, index) => {
    const [name, text] = samples[index % samples.length];
    const place = `part${Math.floor(index / samples.length)}`;
    return [`java/${place}/${name}`, text.replace("package corners", `package ${place}`)];
  });
  return Object.fromEntries(files);
}

const [jars] = process.argv.slice(2);
const MIGRATE = [CLI, "migrate", "java", "--out", "test", "--force"];

printMachine();
console.log("| Files | MB of Java | Command | Seconds | Peak MB |\n|---|---|---|---|---|");
for (const count of [10, 100, 1000]) {
  const files = suiteOf(count);
  const folder = createProject(`migrate-${count}`, files);
  const size = Object.values(files).join("").length / 1e6;
  const classPath = jars && ["junit-jupiter-api", "apiguardian-api"].map((name) => join(jars, `${name}.jar`)).join(":");
  const commands = {
    "migrate on Node": [process.execPath, ...MIGRATE],
    "migrate on Deno": [DENO, "run", "-A", ...MIGRATE],
    ...(jars && { javac: ["javac", "-encoding", "UTF-8", "-cp", classPath, "-d", "classes", ...Object.keys(files)] }),
  };
  for (const [name, command] of Object.entries(commands)) {
    const runs = Array.from({ length: 3 }, () => measure(command, folder));
    const [seconds, megabytes] = ["seconds", "megabytes"].map((key) => median(runs.map((run) => run[key])));
    console.log(`| ${count} | ${size.toFixed(1)} | ${name} | ${seconds.toFixed(1)} | ${megabytes.toFixed(0)} |`);
  }
}
