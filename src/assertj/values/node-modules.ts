// These stand apart so that the public types need none of Node's.
export const fileSystem = (): typeof import("node:fs") => process.getBuiltinModule("node:fs");
export const paths = (): typeof import("node:path") => process.getBuiltinModule("node:path");
