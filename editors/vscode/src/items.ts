import { posix, resolve } from "node:path";
import * as vscode from "vscode";
import type { Location } from "./core/protocol.ts";
import { labelText, plainText } from "./core/text.ts";
import type { TestNode } from "./core/tree.ts";

/** Paths start from VS Code's own spelling of the folder, so that they name the documents that it has open. */
export function uriOf(project: TestNode, file = ""): vscode.Uri {
  return vscode.Uri.file(resolve(project.key, file));
}

export function positionOf({ line, column = 1 }: Omit<Location, "file">): vscode.Position {
  return new vscode.Position(Math.max(0, line - 1), Math.max(0, column - 1));
}

/** Mirrors the trees of the projects in the Test Explorer. */
export class Items {
  readonly #nodes = new WeakMap<vscode.TestItem, TestNode>();
  readonly #items = new WeakMap<TestNode, vscode.TestItem>();

  constructor(private readonly controller: vscode.TestController) {}

  nodesOf(items: readonly vscode.TestItem[]): TestNode[] {
    return items.flatMap((item) => this.#nodes.get(item) ?? []);
  }

  /** The item of a node, made or brought up to date. */
  itemOf(node: TestNode): vscode.TestItem {
    const { parent, key, location, pick } = node;
    const siblings = parent ? (this.#items.get(parent) ?? this.itemOf(parent)).children : this.controller.items;
    const uri = uriOf(node.ancestry().at(-1) ?? node, location?.file ?? pick?.file);
    let item = siblings.get(key);
    if (!item || item.uri?.toString() !== uri.toString()) {
      item = this.controller.createTestItem(key, labelText(node.label), uri);
      siblings.add(item);
    }
    this.#nodes.set(item, node);
    this.#items.set(node, item);
    item.label = labelText(node.label);
    item.range = location && new vscode.Range(positionOf(location), positionOf(location));
    item.tags = node.tags.map((tag) => new vscode.TestTag(tag));
    item.error = node.problem && plainText(node.problem);
    if (node.kind === "file") {
      item.description = key.includes("/") ? labelText(posix.dirname(key)) : undefined;
      item.sortText = key;
    }
    return item;
  }

  /** Brings a node's item and all below it up to date. */
  sync(node: TestNode): void {
    const { children } = this.itemOf(node);
    for (const [key] of [...children]) if (!node.children.has(key)) children.delete(key);
    for (const child of node.children.values()) this.sync(child);
  }
}
