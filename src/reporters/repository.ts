import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { projectPath } from "../platform/project-path.ts";

function repositoryOf(root: string): string {
  try {
    for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
      if (existsSync(join(folder, ".git"))) return folder;
    }
  } catch {
    // Deno may lack the permission to look above the project.
  }
  return root;
}

/** CI systems find a file by its path in the repository, of which the project may be only one folder. */
export function pathsInRepository(root: string): (file: string) => string {
  const repository = repositoryOf(root);
  return (file) => projectPath(repository, resolve(root, file));
}
