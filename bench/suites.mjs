// Writes the same tests in each runner's words.

/** A project's files and how many tests they hold. `write` turns one test file's plan into source. */
export function projectOf(shape, write) {
  const [, kind, files, tests] = /^(app)?(\d+)x(\d+)$/.exec(shape) ?? [];
  if (!files) throw new Error(`"${shape}" is no shape. Write 200x25, or app100x4 for tests of many source modules.`);
  const numbers = (length) => Array.from({ length: Number(length) }, (_, n) => n);
  const planOf = kind ? planWithModules : plainPlan;
  const entries = numbers(files).flatMap((file) => [
    [`test/order${file}.test.ts`, write(planOf(file, numbers(tests)))],
    ...(kind ? modulesOf(file) : []),
  ]);
  return { files: Object.fromEntries(entries), testCount: files * tests };
}

const order = (id) => `{ id: ${id}, items: ["a", "b"] }`;
const TYPE = "interface Order { id: number; items: string[] }";

/** Each test has a set-up hook and one deep comparison. `self` is how a test reaches what its hook has set. */
function plainPlan(file, tests) {
  const checks = tests.map((n) => (self) => [`{ ...${self}order, id: ${self}order.id + ${n} }`, order(file + n)]);
  return { file, head: TYPE, setUp: order(file), checks };
}

/** The tests call a service, which imports four modules of its own and two of other services. */
function planWithModules(file, tests) {
  const head = `import { Service${file} } from "../src/part${file}/service";\n${TYPE}`;
  const checks = tests.map((n) => (self) => [`new Service${file}().shift(${self}order, ${n})`, order(file + n)]);
  return { file, head, setUp: order(file), checks };
}

function modulesOf(file) {
  const others = file === 0 ? [] : [...new Set([file >> 1, file >> 3])];
  const method = (name) => (n) =>
    `
  /** Sums the lines that reach a limit. */
  ${name}${n}(lines: readonly Line[], limit: number = ${n}): number {
    let total = 0;
    for (const { price, count } of lines) if (count >= limit) total += price * count;
    return Math.round(total * ${file + 1}) / 100;
  }`;
  const helper = (name) => `export interface Line { readonly price: number; readonly count: number }
export enum ${name}Kind { Plain, Bulk }
export class ${name} {
  private readonly seen = new Map<string, number>();
  add(id: number, step: number): number { this.seen.set(String(id), step); return id + step; }
${[0, 1, 2, 3, 4, 5].map(method("total")).join("\n")}
}`;
  const names = ["Pricing", "Stock", "Audit", "Ledger"];
  const service = `${names.map((name) => `import { ${name} } from "./${name.toLowerCase()}";`).join("\n")}
${others.map((other) => `import { Service${other} } from "../part${other}/service";`).join("\n")}
export class Service${file} {
  static readonly uses: unknown[] = [${others.map((other) => `Service${other}`)}];
  constructor(${names.map((name) => `private readonly ${name.toLowerCase()} = new ${name}()`).join(", ")}) {}
  shift<T extends { id: number }>(order: T, step: number): T {
    return { ...order, id: this.pricing.add(this.stock.add(this.audit.add(this.ledger.add(order.id, 0), 0), 0), step) };
  }
}`;
  return [["service", service], ...names.map((name) => [name.toLowerCase(), helper(name)])].map(([name, text]) => [
    `src/part${file}/${name}.ts`,
    text,
  ]);
}

export const asClass =
  (imports, compare, { suite = "", before, test }) =>
  ({ file, head, setUp, checks }) =>
    `${imports}\n${head}
${suite} export class Order${file}Test {
  order!: Order;
  ${before}() { this.order = ${setUp}; }
${checks.map((check, n) => `  ${test} adds${n}() { ${compare(...check("this."))}; }`).join("\n")}
}`;

export const asFunctions =
  (imports, compare, { open, before = "beforeEach", test = "it", parameter = "", close = "});" } = {}) =>
  ({ file, head, setUp, checks }) =>
    `${imports}\n${head}
${open ?? `describe("Order ${file}", () => {`}
  let order: Order;
  ${before}(() => { order = ${setUp}; });
${checks.map((check, n) => `  ${test}("adds ${n}", (${parameter}) => { ${compare(...check(""))}; });`).join("\n")}
${close}`;
