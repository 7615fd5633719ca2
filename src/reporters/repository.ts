import { dirname, join, resolve } from "node:path";
import { exists } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";

function repositoryOf(root: string): string {
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (exists(join(folder, ".git"))) return folder;
  }
  return root;
}

/** CI systems find a file by its path in the repository, of which the project may be only one folder. */
export function pathsInRepository(root: string): (file: string) => string {
  const repository = repositoryOf(root);
  return (file) => projectPath(repository, resolve(root, file));
}
