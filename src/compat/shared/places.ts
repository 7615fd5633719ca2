import { fullName } from "../../model/names.ts";
import type { Place } from "../../model/tree.ts";
import { UniqueNames } from "../../util/unique-names.ts";

/** The place of a `describe` inside `outer`. One at the top of a file is a suite, and any other is a scope. */
export function placeOfBlock(outer: Place, title: string, isAtTop: boolean): Place {
  if (isAtTop) return title.trim() === "" ? outer : { ...outer, suite: title };
  return title === "" ? outer : { ...outer, scopes: [...outer.scopes, title] };
}

/** Numbers a repeated title as the JUnit report would, so that `--tests` can select each test. */
export class TestNames {
  readonly #names = new UniqueNames();

  take(place: Place, title: string): string {
    const prefix = `${place.file}\n${place.suite}\n${fullName(place.scopes, "")}`;
    return this.#names.take(prefix + (title.trim() === "" ? "(unnamed)" : title)).slice(prefix.length);
  }
}
