// What a file written with Java's syntax is told. Each answer shows the TypeScript spelling.
import type { Decorator, Node, Program } from "oxc-parser";
import { declarationsIn } from "../../syntax/declarations.ts";
import { referencesTo } from "../../syntax/references.ts";

const HABITS: readonly (readonly [RegExp, string])[] = [
  [
    /^\s*(import\s+(static\s+)?[a-z]\w*(\.[\w*]+)+|package\s+[\w.]+)\s*;/,
    'This is Java. Import with import { Test } from "specular", and leave out "package".',
  ],
  [
    /@\w+\(\s*\w+\s*=[^=>]/,
    'Give a decorator its attributes as one object, with lists in square brackets: @Test({ groups: ["a", "b"] }).',
  ],
  [/@\w+\(\s*\{\s*(["'][^"']*["']|\d+)\s*[,}]/, 'A list goes in square brackets: @CsvSource(["a, 1", "b, 2"]).'],
  [/\bvoid\s+\w+\s*\(/, "A method's type follows its parameters: write adds(): void { … }, or just adds() { … }."],
  [/\)\s*throws\s+\w/, 'A method does not declare what it throws, so leave out "throws".'],
  [
    /\bcatch\s*\(\s*[\w.]+\s+\w+\s*\)/,
    "Write catch (error), which takes every error. To expect one class, use assertThrows.",
  ],
  [/[\w)]\s*->/, "An arrow function is written with =>."],
  [/\w::\w/, "Write a method reference as an arrow function: (user) => user.getName()."],
  [/\bfor\s*\(\s*[\w<>]+\s+\w+\s*:/, "Write for (const item of items)."],
  [
    /^\s*((private|protected|public|static|final)\s+)*(int|long|double|boolean|[A-Z]\w*(<.*>)?)(\[\])?\s+\w+\s*[=;]/,
    "A type follows the name: write const count: number = 1, or for a field count: number = 1.",
  ],
];

/** Advice for a line with a syntax error, if the line looks like Java. */
export function adviceOnSyntax(line: string): string | undefined {
  return line.length > 500 ? undefined : HABITS.find(([pattern]) => pattern.test(line))?.[1];
}

/** Finds `@Test(expected = X)`, which parses as an assignment to a variable that does not exist. It returns the mistake. */
export function javaAttributesIn({ expression }: Decorator, program: Program, text: string): string | undefined {
  if (expression.type !== "CallExpression") return undefined;
  const source = ({ start, end }: Node) => text.slice(start, end);
  const attributes = expression.arguments.flatMap((argument) =>
    argument.type === "AssignmentExpression" && argument.left.type === "Identifier"
      ? {
          name: argument.left.name,
          target: argument.left as Node,
          value: source(argument.right).replace(/\.class\b/g, ""),
        }
      : [],
  );
  const isUndeclared = ({ name, target }: (typeof attributes)[number]) =>
    !declarationsIn(program).has(name) &&
    referencesTo(new Set([name]), program, text).some(({ node }) => node === target);
  if (!attributes.some(isUndeclared)) return undefined;
  const object = attributes.map(({ name, value }) => `${name}: ${value}`).join(", ");
  return `A decorator takes its attributes as one object. Write @${source(expression.callee)}({ ${object} }).`;
}
