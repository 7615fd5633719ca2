// Wine cannot make links or junctions, which the tests' set-up needs. It does follow a link of Linux, and shows it as
// a plain file or folder. So .ci/wine preloads this module into the process of an end-to-end file, never into specular's.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const { dirname, join, resolve, sep } = require("node:path");

const INSTALLED = resolve(__dirname, "../node_modules");
const links = [];

const onLinux = (path) => `${process.env.LINUX_DRIVE_C}${path.slice(2).replaceAll(sep, "/")}`;

/** Wine does not wait for a program of Linux, so the script ends by removing itself. */
function runOnLinux(commands) {
  const script = `C:\\temp\\${process.pid}.sh`;
  const quoted = (words) => words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  fs.writeFileSync(script, ["PATH=/usr/bin:/bin", ...[...commands, ["rm", onLinux(script)]].map(quoted)].join("\n"));
  spawnSync("cmd", ["/c", "C:\\nodejs\\linux-sh.exe", onLinux(script)], { stdio: "ignore" });
  while (fs.existsSync(script)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
}

/** The checkout's packages that one of them needs. Node would find them from the link's real path, which Wine hides. */
function dependenciesOf(folder, found = new Set()) {
  if (!fs.existsSync(join(folder, "package.json"))) return found;
  const { dependencies, optionalDependencies } = JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8"));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const nested = join(folder, "node_modules", name);
    if (fs.existsSync(nested)) dependenciesOf(nested, found);
    else if (!found.has(name) && fs.existsSync(join(INSTALLED, name)))
      dependenciesOf(join(INSTALLED, name), found.add(name));
  }
  return found;
}

fs.symlinkSync = (target, link) => {
  const source = resolve(dirname(link), target);
  const modules = link.replace(/(?<=node_modules)(?!.*node_modules).*/, "");
  const needed = source.startsWith(INSTALLED + sep) && modules !== link ? [...dependenciesOf(source)] : [];
  const pairs = [[source, link], ...needed.map((name) => [join(INSTALLED, name), join(modules, name)])];
  const missing = pairs.filter(([, path]) => !fs.existsSync(path));
  for (const [, path] of missing) fs.mkdirSync(dirname(path), { recursive: true });
  links.push(link);
  runOnLinux(missing.map((pair) => ["ln", "-s", ...pair.map(onLinux)]));
};

// Wine would empty the folder that a link leads to.
const { rmSync } = fs;
fs.rmSync = (path, options) =>
  links.some((link) => (link + sep).startsWith(path + sep))
    ? runOnLinux([["rm", "-rf", onLinux(path)]])
    : rmSync(path, options);

syncBuiltinESMExports();
