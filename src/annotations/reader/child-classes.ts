import type { Class } from "../../model/source-facts.ts";
import type { Place } from "../../model/tree.ts";
import { ClassModel } from "./class-model.ts";
import { type Dialect, dialectOf } from "./dialect.ts";

/** Reads a class that `parent` runs, such as a nested class or a factory's product. Such a class needs no export. */
export function readChildClass(parent: ClassModel, type: Class, place?: Place): ClassModel {
  const model = new ClassModel(type, place ?? parent.place.file);
  // The parent decides how the class runs, so the dialect is dropped.
  adopt(parent, model);
  return model;
}

/** Makes `model` a child of `parent`. It returns the child's dialect, and records the mistake of mixing two. */
export function adopt(parent: ClassModel, model: ClassModel): Dialect | undefined {
  parent.children.push(model);
  model.parent = parent;
  return dialectOf(model);
}

/** The class, its child classes, their child classes, and so on. */
export function withChildClasses(model: ClassModel): ClassModel[] {
  return [model, ...model.children.flatMap(withChildClasses)];
}
