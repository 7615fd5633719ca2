import { measure } from "./measure.mjs";
import * as web from "./web.mjs";

measure("held back", (g) => ({
  "one status code": [g.between(100, 599), (status) => Boolean(web.retryPolicy(status))],
  "a reserved name with a space": [g.strings, (typed) => !web.isReserved(web.userName(typed))],
  "a path that climbs": [g.strings, (path) => !/(^|\/)\.\.(\/|$)/.test(web.safePath(path))],
  "leading zeros": [g.strings, (text) => String(web.queryValue(text)) === text],
  "two checks of one limit": [g.between(0, 1e8), (bytes) => web.clientAccepts(bytes) === web.serverAccepts(bytes)],
  "an inherited header": [g.lists(g.strings), (names) => web.firstOfEach(names).length === new Set(names).size],
  "the text null": [g.strings, (value) => web.fromCookie(web.toCookie(value)) === value],
  "keys that collide": [
    g.lists(g.records({ user: g.between(1, 1e6), page: g.between(1, 1e3) })),
    (visits) =>
      new Set(visits.map(({ user, page }) => web.cacheKey(user, page))).size ===
      new Set(visits.map((visit) => JSON.stringify(visit))).size,
  ],
}));
