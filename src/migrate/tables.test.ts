import { deepStrictEqual, ok } from "node:assert/strict";
import { describe, it } from "specular";
import { ENTRY_POINTS } from "../entry-points.ts";
import { JDK_TABLES } from "./mappings/jdk.ts";
import { ASSERTJ, TRUTH_METHODS } from "./mappings/libraries.ts";
import { UNMAPPED_JDK_CLASSES } from "./mappings/unsupported.ts";
import { allHelpers } from "./print/helper-file.ts";
import { allJdkClasses, jdkClass } from "./resolve/jdk.ts";
import { libraryNames } from "./resolve/library-names.ts";

describe("the converter's tables", () => {
  it("name only helpers that are exported, and arguments that exist", () => {
    const wrong = allJdkClasses().flatMap((info) => {
      info.supertypes();
      const { fields, methods } = info.members();
      return [{ name: "", template: info.written }, ...fields, ...methods].flatMap(
        ({ name, template = "", parameters = [] }) => {
          const helpers = (template.match(/#\w+/g) ?? []).filter(
            (each) => !/^export /m.test(allHelpers().get(each.slice(1))?.text ?? ""),
          );
          const args = (template.match(/\$[srgwf]?\d+/g) ?? []).filter(
            (each) => Number(each.replace(/\D/g, "")) > parameters.length,
          );
          return [...helpers, ...args].map((each) => `${info.name}.${name}: ${each}`);
        },
      );
    });
    deepStrictEqual(wrong, []);
  });

  it("have each class once", () => {
    const names = JDK_TABLES.join("\n").match(/(?<=^\w+ [\w.]+\.)\w+(?=[< ])/gm);
    ok(names.length > 100);
    deepStrictEqual(
      names.filter((name, index) => names.indexOf(name) !== index),
      [],
    );
    deepStrictEqual([...UNMAPPED_JDK_CLASSES].filter(jdkClass), []);
  });

  it("know just the values that the entry points export", async () => {
    for (const [module, { values }] of Object.entries(libraryNames()))
      deepStrictEqual(values, Object.keys(await ENTRY_POINTS[module]()).sort(), module);
  });

  it("turn Truth's methods into ones that AssertJ has", () => {
    deepStrictEqual(
      Object.values(TRUTH_METHODS).filter((name) => !libraryNames()[ASSERTJ].members.includes(name)),
      [],
    );
  });
});
