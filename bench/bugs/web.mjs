// Each function has one bug, which its comment names.
const RESERVED = ["admin", "root", "support"];
const MAX_BODY = 512 * 1024;

/** Gives no class to one status. */
export function retryPolicy(status) {
  if (status < 400) return "done";
  if (status === 408 || status >= 500) return "retry";
  if (status !== 429) return "fail";
}

/** Compares with the reserved names before it trims. */
export const userName = (typed) => (RESERVED.includes(typed) ? undefined : typed.trim());
export const isReserved = (name) => RESERVED.includes(name);

/** Removes "../" in one pass, and leaves a ".." at the end. */
export const safePath = (path) => path.replaceAll("../", "");

/** Turns a text that looks like a number into one, and so loses its leading zeros. */
export const queryValue = (text) => (/^\d{1,9}$/.test(text) ? Number(text) : text);

/** The two checks disagree about the limit itself. */
export const clientAccepts = (bytes) => bytes <= MAX_BODY;
export const serverAccepts = (bytes) => bytes < MAX_BODY;

/** Takes "constructor" for a header that it has seen. */
export function firstOfEach(names) {
  const seen = {};
  return names.filter((name) => !seen[name] && Object.defineProperty(seen, name, { value: true }));
}

/** Reads the text "null" back as no value. */
export const toCookie = (value) => encodeURIComponent(String(value));
export const fromCookie = (text) => (text === "null" ? null : decodeURIComponent(text));

/** Joins the parts with nothing between them, so that different pairs share a key. */
export const cacheKey = (user, page) => `${user}${page}`;
