/** What a test file gets when it imports specular: this very copy, wherever the file lies. */
export const ENTRY_POINTS: Readonly<Record<string, () => Promise<object>>> = {
  specular: () => import("../mod.ts"),
  "specular/junit": () => import("./annotations/junit/mod.ts"),
  "specular/jupiter": () => import("./annotations/jupiter/mod.ts"),
  "specular/testng": () => import("./annotations/testng/mod.ts"),
  "specular/hamcrest": () => import("./hamcrest/mod.ts"),
  "specular/assertj": () => import("./assertj/mod.ts"),
  "specular/or": () => import("./or/mod.ts"),
  "specular/equality": () => import("./equality/mod.ts"),
  "specular/prop": () => import("./prop/mod.ts"),
  "specular/mock": () => import("./mock/mod.ts"),
  "specular/runner": () => import("./runner/mod.ts"),
};
