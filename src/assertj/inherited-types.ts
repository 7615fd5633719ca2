// The type of the base class of users' own assertions.
import type { FieldChecks } from "./checks/fields.ts";
import type { InstanceChecks } from "./checks/instances.ts";
import type { ObjectChecks } from "./checks/objects.ts";
import type { Settings } from "./checks/settings.ts";
import type { Extracting, ObjectNavigation } from "./types.ts";

/** Keeps the public methods only, so that the groups' own members take no names from a subclass. */
type ReturningSelf<Group, Self> = {
  [Name in keyof Group]: Group[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result extends string ? Result : Self
    : never;
};

/** What an assertion of your own inherits. */
export type InheritedAssert<Self, T> = ReturningSelf<
  ObjectChecks<T> & InstanceChecks & Settings<T> & FieldChecks<T>,
  Self
> &
  ObjectNavigation<T> &
  Extracting<NonNullable<T>>;
