import {
  afterBeing,
  areEqual,
  areEqualStrict,
  decidedBy,
  defaultEquality,
  type Equality,
  type Equivalence,
  equality,
  lowerCased,
  Normalization,
  norm,
  Prettifier,
  registerEquality,
  spread,
  tolerantEquality,
  trimmed,
  Uniformity,
} from "specular/equality";

class Animal {
  name = "";
}
class Dog extends Animal {
  tricks = 0;
}

const byName = equality<Animal>((a, b) => a.name === b.name);
export const forDogs: [Equality<Dog>, Equivalence<Dog>] = [byName, byName];
export const handWritten: Equality<Dog> = { areEqual: (a, b) => b instanceof Dog && a.tricks === b.tricks };

areEqual(1, "1");
areEqual(new Dog(), null, byName);
areEqual(1, 2, (a, b) => a < b);
areEqual("a", "A", decidedBy(defaultEquality).afterBeing(lowerCased).and(trimmed));
// @ts-expect-error an equality for strings
areEqual(1, 1, afterBeing(lowerCased));
// @ts-expect-error an equality for numbers
areEqual("1", "1", tolerantEquality(0.1));

areEqualStrict(1, 2);
areEqualStrict("a", "A", afterBeing(lowerCased));
areEqualStrict(new Dog(), new Animal());
areEqualStrict(new Animal(), new Dog(), byName);
areEqualStrict(["a"].at(0), undefined);
areEqualStrict(1, spread(1, 0.1));
export const generic = <T>(a: T, b: T): boolean => areEqualStrict(a, b);
// @ts-expect-error unrelated
areEqualStrict(1, "1");
// @ts-expect-error unrelated
areEqualStrict(1, 1n);
// @ts-expect-error unrelated
areEqualStrict({ a: 1 }, { b: 1 });
// @ts-expect-error unrelated
areEqualStrict(["a"], [1]);
// @ts-expect-error never null
areEqualStrict("a", null);
// @ts-expect-error not a number
areEqualStrict("1", spread(1, 0.1));
// @ts-expect-error a number and a bigint
spread(1, 1n);

export const joined: Uniformity<string> = lowerCased.and(trimmed);
export const text: string = norm(" A", joined);
export const rounded: Uniformity<number> = Uniformity((value) => typeof value === "number", Math.round);
// @ts-expect-error a plain normalization cannot take any value
export const notUniform: Uniformity<string> = lowerCased.and(Normalization((value: string) => value));
// @ts-expect-error not a string
norm(1, lowerCased);
// @ts-expect-error strings and numbers
lowerCased.and(rounded);

registerEquality(Dog, byName);
registerEquality(Dog, (a, b) => a.tricks === b.tricks);
registerEquality(
  Dog,
  equality((a, b) => a.tricks === b.tricks),
);
registerEquality(Date, (a, b) => a.getFullYear() === b.getFullYear());
registerEquality(Number, tolerantEquality(0.1));
registerEquality(String, afterBeing(lowerCased));
// @ts-expect-error not every animal has tricks
registerEquality(Animal, (a, b) => a.tricks === b.tricks);
// @ts-expect-error an equality for numbers
registerEquality(String, tolerantEquality(0.1));

export const masked: Prettifier = Prettifier((value) => (value instanceof Dog ? "a dog" : undefined));
