import * as vscode from "vscode";
import { isSetUpFile } from "./core/changes.ts";
import { detailsOf } from "./coverage.ts";
import { Items } from "./items.ts";
import { Project, projectFolders } from "./project.ts";
import { runRequest } from "./run.ts";

/** VS Code calls this only in a trusted workspace, as package.json asks. */
export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const controller = vscode.tests.createTestController("specular", "specular");
  const items = new Items(controller);
  const projects = new Map<string, Project>();

  /** Adds and removes projects, and lists the tests of the new ones. */
  async function findProjects(): Promise<void> {
    const found = new Map<string, vscode.WorkspaceFolder>();
    for (const workspace of vscode.workspace.workspaceFolders ?? [])
      for (const folder of await projectFolders(workspace)) found.set(folder, workspace);
    for (const [folder, project] of projects) {
      if (found.has(folder)) continue;
      project.dispose();
      projects.delete(folder);
      controller.items.delete(folder);
    }
    const added = [...found].filter(([folder]) => !projects.has(folder));
    for (const [folder, workspace] of added) projects.set(folder, new Project(folder, workspace, items));
    await vscode.commands.executeCommand("setContext", "specular.hasNoProject", projects.size === 0);
    for (const [folder] of added) await projects.get(folder)?.update();
  }

  async function refresh(): Promise<void> {
    await Promise.all([...[...projects.values()].map((project) => project.refresh()), findProjects()]);
  }

  const onChange =
    (change: Parameters<Project["noteChange"]>[1]) =>
    ({ fsPath, path }: vscode.Uri) => {
      for (const project of projects.values())
        if (project.noteChange(fsPath, change)) controller.invalidateTestResults(items.itemOf(project.root));
      if (isSetUpFile(path) && !path.includes("/node_modules/")) void findProjects();
    };

  const { Run, Debug, Coverage } = vscode.TestRunProfileKind;
  for (const [label, kind] of Object.entries({ Run, Debug, Coverage })) {
    const handler = (request: vscode.TestRunRequest) =>
      runRequest(request, controller.createTestRun(request), [...projects.values()], items);
    const profile = controller.createRunProfile(label, kind, handler, true);
    if (kind === Coverage) profile.loadDetailedCoverage = async (_, file) => detailsOf(file);
  }
  controller.refreshHandler = refresh;

  const watcher = vscode.workspace.createFileSystemWatcher("**/*");
  subscriptions.push(
    controller,
    watcher,
    watcher.onDidCreate(onChange("created")),
    watcher.onDidChange(onChange("changed")),
    watcher.onDidDelete(onChange("deleted")),
    vscode.workspace.onDidChangeWorkspaceFolders(findProjects),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("specular") && refresh()),
    new vscode.Disposable(() => {
      for (const project of projects.values()) project.dispose();
    }),
  );
  void findProjects();
}
