import type { Settings } from "./command.ts";
import { problemOf } from "./problem.ts";
import { invoke } from "./process.ts";
import { addTest, fileNode, nodeOfCase, TestNode } from "./tree.ts";

/** Lists the tests of some files, or of all, and updates the project's tree. Its key is the project's folder. */
export async function listInto(
  project: TestNode,
  settings: Settings,
  files: readonly string[] | undefined,
  signal: AbortSignal,
): Promise<void> {
  const newer = new TestNode("project", project.key, project.label);
  const broken = await invoke({
    folder: project.key,
    settings,
    args: ["list", "--events"],
    picks: files?.map((file) => ({ file })),
    signal,
    onEvent(event) {
      if (event.type === "test-listed") addTest(newer, event.test);
      if (event.type !== "case-finished") return;
      const { file, failures, selector } = event.result;
      // A mistake in a definition is a test that fails when it runs.
      if (selector !== undefined) nodeOfCase(newer, event.result);
      const node = file === "" ? newer : fileNode(newer, file);
      node.problem = [node.problem ?? [], failures.map((failure) => problemOf(failure).text)].flat().join("\n");
    },
  });
  if (signal.aborted) return;
  if (files === undefined) project.update(Object.assign(newer, { problem: broken ?? newer.problem }));
  else if (broken) project.problem = broken;
  else
    for (const file of files) {
      const listed = newer.children.get(file);
      if (listed) fileNode(project, file).update(listed);
      else project.children.delete(file);
    }
}
