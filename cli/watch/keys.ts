import process from "node:process";

export type Key = "all" | "failed" | "quit" | "interrupt";

const KEYS: Readonly<Record<string, Key>> = {
  a: "all",
  f: "failed",
  q: "quit",
  "\u0004": "quit",
  "\u0003": "interrupt",
};

/** Reads single keys until the returned function is called. In raw mode Ctrl-C is a key, not a signal. */
export function listenForKeys(listener: (key: Key) => void): () => void {
  const { stdin } = process;
  const setRawMode = (raw: boolean) => stdin.isTTY && stdin.setRawMode(raw);
  setRawMode(true);
  stdin.on("error", () => {});
  stdin.on("data", (data) => {
    // An arrow key sends a sequence that ends in a letter.
    const text = String(data);
    for (const char of text.startsWith("\u001b") ? "" : text.toLowerCase()) if (KEYS[char]) listener(KEYS[char]);
  });
  return () => void setRawMode(false);
}
