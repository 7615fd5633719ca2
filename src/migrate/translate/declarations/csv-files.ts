import { dirname, join, relative, resolve, sep } from "node:path";
import { isFile } from "../../../platform/paths.ts";
import { isTypeDeclaration, type Node } from "../../parse/node.ts";
import { list, quoted } from "../../print/code.ts";
import { headOf } from "../../resolve/imports.ts";
import { refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { type Annotation, textOf, valuesOf } from "./annotations.ts";

/** The attributes with which a @CsvFileSource reads the files that it read in Java, and in the same way. */
export function csvFileAttributes(cx: Context, { node, attributes }: Annotation): Record<string, string | undefined> {
  const written = (name: string) => valuesOf(attributes.get(name)).map((each) => textOf(cx, each));
  if (written("lineSeparator").some((each) => !/^(?:\r?\n|\r)$/.test(each)))
    refuse("files and streams: the lineSeparator of a @CsvFileSource");
  // With a header, specular matches a file's columns to parameters by name, where JUnit goes by position.
  if ((attributes.get("useHeadersInDisplayName")?.text ?? "false") !== "false")
    refuse("files and streams: the headers of a @CsvFileSource");

  // Maven and Gradle run tests in the module's folder, with src/test/resources before src/main/resources on the class path.
  const root = node.above((each) => !each.parent) as Node;
  const module = /^(.*)[\\/]src[\\/]test[\\/]java[\\/]/.exec(node.source.path)?.[1];
  if (module === undefined) return refuse("files and streams: a @CsvFileSource outside src/test/java");
  const packagePath = headOf(root).packageName.split(".");
  const placesOf = (resource: string) =>
    ["test", "main"].map((set) =>
      join(module, "src", set, "resources", ...(resource.startsWith("/") ? [] : packagePath), resource),
    );
  const files = [
    ...written("resources").map((name) => placesOf(name).find(isFile) ?? missing(name)),
    ...written("files").map((name) => [resolve(module, name)].find(isFile) ?? missing(name)),
  ];
  const output = cx.program.classOf(root.children.find(isTypeDeclaration) as Node).module as string;
  const paths = files.map((file) => quoted(relative(dirname(output), file).replaceAll(sep, "/")));

  // JUnit has defaults for what specular would detect.
  const has = (...names: string[]) => names.some((name) => attributes.has(name));
  return {
    resources: undefined,
    files: list("[", paths, "]"),
    ...(has("delimiter", "delimiterString") ? {} : { delimiter: quoted(",") }),
    ...(has("encoding") ? {} : { encoding: quoted("UTF-8") }),
    header: "false",
  };
}

const missing = (name: string): never => refuse(`files and streams: the file ${name} was not found`);
