import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { describe, it } from "node:test";
import { parseSync } from "oxc-parser";
import { CHECKOUT } from "./support.mjs";

// Holds the source to the table of layers in docs/architecture.md. An import of a type counts like any other.

/** This table of lazy imports names every public module, so it stands outside the layers. */
const ENTRY_POINTS = "src/entry-points.ts";
/** Every folder above these layers may use them. */
const SHARED_LAYERS = 3;

const isSource = (file) => /(?<!\.test|test-support)\.ts$/.test(file) && !file.startsWith("cli/e2e/");
const sources = ["src", "cli"]
  .flatMap((top) =>
    readdirSync(join(CHECKOUT, top), { recursive: true }).map((name) => `${top}/${name.replaceAll(sep, "/")}`),
  )
  .filter((file) => isSource(file) && file !== ENTRY_POINTS)
  .concat("mod.ts");

function importsOf(file) {
  const specifiers = [];
  const { program } = parseSync(file, readFileSync(join(CHECKOUT, file), "utf8"));
  JSON.stringify(program, (key, value) => {
    if (key === "source" && typeof value?.value === "string") specifiers.push(value.value);
    return typeof value === "bigint" ? null : value;
  });
  const targets = specifiers
    .filter((each) => each.startsWith("."))
    .map((each) => posix.join(posix.dirname(file), each));
  return targets.filter((target) => target !== ENTRY_POINTS).map((target) => [file, target]);
}

const imports = sources.flatMap(importsOf);

const page = readFileSync(join(CHECKOUT, "docs/architecture.md"), "utf8");
const table = new Map(
  [...page.matchAll(/^\| (\d+) \| `(?:src\/)?(\w+)(?:\.ts)?` \|.*\|(.*)\|$/gm)].map(([, layer, folder, list]) => [
    folder,
    {
      layer: Number(layer),
      only: /\bonly\b/.test(list),
      named: Array.from(list.matchAll(/`(\w+)`/g), ([, name]) => name),
    },
  ]),
);

const folderOf = (file) => (file === "mod.ts" ? "mod" : file.split("/")[file.startsWith("src/") ? 1 : 0]);

/** Why one folder may not import another, if it may not. */
function objection(from, to, rows) {
  const [importer, imported] = [rows.get(from), rows.get(to)];
  if (from === to) return undefined;
  if (!importer || !imported) return "is not in the table";
  if (imported.layer >= importer.layer) return "goes against the layers";
  const isShared = importer.layer > SHARED_LAYERS && imported.layer <= SHARED_LAYERS && !importer.only;
  return isShared || importer.named.includes(to) ? undefined : "is not allowed by the table";
}

/** A cycle among the edges, as a path that ends where it starts. */
function cycleIn(edges) {
  const cleared = new Set();
  const visit = (node, path) => {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (cleared.has(node)) return undefined;
    for (const [from, to] of edges) {
      const cycle = from === node && visit(to, [...path, node]);
      if (cycle) return cycle;
    }
    cleared.add(node);
  };
  return edges.map(([from]) => visit(from, [])).find(Boolean);
}

/** The imports between neighbouring folders, at any depth. */
function betweenFolders(edges) {
  return edges.flatMap((edge) => {
    const [from, to] = edge.map((file) => file.split("/").slice(0, -1));
    const depth = from.findIndex((name, at) => name !== to[at]);
    return depth < 0 || depth >= to.length ? [] : [[from, to].map((path) => path.slice(0, depth + 1).join("/"))];
  });
}

describe("The source", () => {
  it("has just the folders that the table names", () => {
    assert.deepEqual([...table.keys()].sort(), [...new Set(sources.map(folderOf))].sort());
  });

  it("imports only from lower layers, as far as the table allows", () => {
    const wrong = imports.flatMap(([from, to]) => {
      const reason = objection(folderOf(from), folderOf(to), table);
      return reason ? [`${from} imports ${to}, which ${reason}`] : [];
    });
    assert.deepEqual(wrong, []);
  });

  it("uses every import that the table names", () => {
    const used = new Set(imports.map((edge) => edge.map(folderOf).join(" imports ")));
    const named = [...table].flatMap(([folder, { named }]) => named.map((other) => `${folder} imports ${other}`));
    assert.deepEqual(
      named.filter((edge) => !used.has(edge)),
      [],
    );
  });

  it("has no cycle among its files", () => assert.equal(cycleIn(imports)?.join(" -> "), undefined));

  it("has no cycle among its folders", () => assert.equal(cycleIn(betweenFolders(imports))?.join(" -> "), undefined));
});

it("These checks find a cycle and an import against the layers", () => {
  const edges = [
    ["src/a/x/1.ts", "src/a/y/1.ts"],
    ["src/a/y/2.ts", "src/a/x/2.ts"],
  ];
  assert.equal(cycleIn(edges), undefined);
  assert.deepEqual(cycleIn(betweenFolders(edges)), ["src/a/x", "src/a/y", "src/a/x"]);
  assert.equal(objection("engine", "loader", table), "goes against the layers");
  assert.equal(objection("or", "platform", table), "is not allowed by the table");
});

it("No module exports a variable, since the built scripts copy what they import", () => {
  const exporting = sources.filter((file) => /^export (?:let|var) /m.test(readFileSync(join(CHECKOUT, file), "utf8")));
  assert.deepEqual(exporting, []);
});
