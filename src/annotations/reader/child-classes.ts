import type { Class } from "../../model/source-facts.ts";
import type { Place } from "../../model/tree.ts";
import { ClassModel } from "./class-model.ts";
import { dialectOf } from "./dialect.ts";

/** Reads a class that `parent` runs, such as a nested class or a factory's product. Such a class needs no export. */
export function readChildClass(parent: ClassModel, type: Class, place?: Place): ClassModel {
  const model = new ClassModel(type, place ?? parent.place.file);
  // The parent decides how the class runs. This call only records the mistake of mixing two dialects.
  dialectOf(model);
  parent.children.push(model);
  return model;
}

/** The class, its child classes, their child classes, and so on. */
export function withChildClasses(model: ClassModel): ClassModel[] {
  return [model, ...model.children.flatMap(withChildClasses)];
}
