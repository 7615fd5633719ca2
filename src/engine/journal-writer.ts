import type { Location } from "../model/location.ts";
import type { Place, Site } from "../model/tree.ts";
import { projectPath } from "../platform/project-path.ts";
import type { Activity } from "./activity.ts";
import type { Host } from "./host.ts";
import type { ActivityResult } from "./records.ts";

/** Code that the supervisor times, so that it can kill a process that hangs. */
export interface TimedCall {
  readonly callId: number;
  readonly activity: Activity | undefined;
  readonly label: string;
  /** Whether its clock is running. Only the `JournalWriter` changes this. */
  isTimed: boolean;
}

/** Writes the records of activities and calls. An activity gets none until it calls code or ends as a case. */
export class JournalWriter {
  readonly #places = new WeakMap<Place, number>();
  #placeCount = 0;
  #timedCalls = 0;

  constructor(
    private readonly root: string,
    private readonly host: Host,
  ) {}

  /** Starts a call's clock, or restarts it. */
  startTiming(call: TimedCall, limit: number): void {
    const { activity } = call;
    if (activity && !activity.isInJournal && !activity.ended) this.#open(activity);
    if (!call.isTimed) this.#timedCalls++;
    call.isTimed = true;
    const timeout = this.host.untimed ? 0 : limit;
    this.host.write(["call", call.callId, activity?.id ?? 0, call.label, timeout, this.#timedCalls > 1], true);
  }

  stopTiming(call: TimedCall): void {
    if (!call.isTimed) return;
    call.isTimed = false;
    if (--this.#timedCalls > 0) this.host.write(["returned", call.callId], true);
  }

  /** Ends an activity as a case. */
  close(activity: Activity, result: ActivityResult): void {
    if (!activity.isInJournal) this.#open(activity);
    this.host.write(["close", activity.id, result], this.#timedCalls > 0);
  }

  closeWithoutCase({ id, notes, isInJournal }: Activity): void {
    if (notes) this.host.write(["notes", id, notes]);
    if (isInJournal) this.host.write(["close", id], this.#timedCalls > 0);
  }

  /** The location as reports give it, with its file relative to the project root. */
  locate(site: Site | undefined): Location | undefined {
    const location = site?.();
    return location && { ...location, file: projectPath(this.root, location.file) };
  }

  #open(activity: Activity): void {
    const { kind, place, name, node, suffix, title, tags, single, key, site } = activity.description;
    const placeId = this.#places.get(place) ?? this.#addPlace(place);
    const location = this.host.locations ? this.locate(site) : undefined;
    let parent = activity.parent;
    while (parent && !parent.isInJournal) parent = parent.parent;
    activity.isInJournal = true;
    this.host.write([
      "open",
      {
        id: activity.id,
        parent: parent?.id,
        branch: activity.stack.branch || undefined,
        kind,
        place: placeId,
        name,
        node,
        suffix,
        title,
        tags,
        single,
        key,
        location,
      },
    ]);
  }

  #addPlace(place: Place): number {
    const id = this.#placeCount++;
    this.#places.set(place, id);
    const { suite, scopes, headings } = place;
    this.host.write(["place", id, { file: projectPath(this.root, place.file), suite, scopes, headings }]);
    return id;
  }
}
