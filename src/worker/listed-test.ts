import type { Engine } from "../engine/engine.ts";
import type { TestEntry } from "../engine/entries.ts";
import { selectorOf } from "../engine/selector.ts";
import type { ListedTest } from "../model/events.ts";
import { headingsOf, placeOfFile } from "../model/names.ts";
import type { Site } from "../model/tree.ts";
import { projectPath } from "../platform/project-path.ts";

/** Where each of a test's headings is declared. A heading without a scope, such as a FlatSpec's subject, has no site. */
function sitesOfHeadings({ node, parent }: TestEntry, headings: readonly string[]): (Site | undefined)[] {
  const sites = headings.map((_, depth) => (depth === headings.length - 1 ? node.place.site : undefined));
  for (let scope = parent; scope; scope = scope.parent) {
    const own = headingsOf(scope.node.place);
    if (own.every((heading, depth) => heading === headings[depth])) sites[own.length - 1] ??= scope.node.site;
  }
  return sites;
}

export function listedTest(test: TestEntry, { settings, journal }: Engine): ListedTest {
  const { place, name, title = name, site } = test.node;
  const headings = headingsOf(place);
  const headingLocations = sitesOfHeadings(test, headings).map((each) => journal.locate(each) ?? null);
  return {
    file: projectPath(settings.root, place.file),
    suite: place.suite,
    scopes: place.scopes,
    name,
    selector: selectorOf(place, name),
    tags: test.tags,
    ignored: test.ignored !== undefined,
    location: journal.locate(site),
    title,
    headings,
    headingLocations,
    topLevel: headings.length === 1 && headings[0] === placeOfFile(place.file).suite && !headingLocations[0],
  };
}
