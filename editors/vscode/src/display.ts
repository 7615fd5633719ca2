import * as vscode from "vscode";
import type { Problem } from "./core/problem.ts";
import type { Display } from "./core/results.ts";
import { labelText, plainText, terminalText } from "./core/text.ts";
import type { TestNode } from "./core/tree.ts";
import { type Items, positionOf, uriOf } from "./items.ts";

/** The text is a string and never a `MarkdownString`, so nothing in it becomes a link or a picture. */
function messageOf({ text, location, diff, frames = [] }: Problem, project: TestNode): vscode.TestMessage {
  const message = new vscode.TestMessage(plainText(text));
  message.location = location && new vscode.Location(uriOf(project, location.file), positionOf(location));
  message.expectedOutput = diff?.expected;
  message.actualOutput = diff?.actual;
  message.stackTrace = frames.map(
    (frame) =>
      new vscode.TestMessageStackFrame(
        labelText(frame.name),
        uriOf(project, frame.location.file),
        positionOf(frame.location),
      ),
  );
  return message;
}

export function displayOf(run: vscode.TestRun, items: Items, project: TestNode): Display {
  return {
    enqueue: (node) => run.enqueued(items.itemOf(node)),
    print: (text, node) => run.appendOutput(terminalText(text), undefined, node && items.itemOf(node)),
    show(node, state, problems, duration) {
      const item = items.itemOf(node);
      if (state === "passed") run.passed(item, duration);
      else if (state === "skipped") run.skipped(item);
      else
        run[state](
          item,
          problems.map((problem) => messageOf(problem, project)),
          duration,
        );
    },
  };
}
