// Every function of Hamcrest's class `Matchers`.
export * from "./beans.ts";
export * from "./collections.ts";
export * from "./logic.ts";
export * from "./maps.ts";
export * from "./numbers.ts";
export * from "./objects.ts";
export * from "./text.ts";
