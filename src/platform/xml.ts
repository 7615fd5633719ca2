import { library } from "./host.ts";

export interface XmlElement {
  readonly name: string;
  /** Where its start tag begins. */
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first === 0x3c && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === 0x3c)) return "utf-16be";
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(start)?.[1] ?? "utf-8";
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return /^utf-?16/i.test(declared) ? "utf-8" : declared;
}

/** Decodes XML by its byte-order mark or its declaration. */
export function decodeXml(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`it cannot be read as ${encoding}`);
  }
}

/**
 * Parses a document. No DTD is fetched and no entity is expanded but XML's own five.
 * `take` sees each element as it ends; one for which it returns true is left out of the tree, to save memory.
 */
export function parseXml(
  text: string,
  take: (element: XmlElement, ancestors: readonly XmlElement[]) => boolean,
): XmlElement {
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  const parser = new (library<typeof import("saxes")>("saxes").SaxesParser)();
  const addText = (more: string) => {
    const element = open.at(-1);
    if (element) element.text += more;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  let line = 1;
  parser.on("opentagstart", () => {
    // The parser has read one character past the name, which may be a line break.
    line = parser.column === 0 ? parser.line - 1 : parser.line;
  });
  parser.on("opentag", ({ name, attributes }) => open.push({ name, line, attributes, children: [], text: "" }));
  parser.on("closetag", () => {
    root = open.pop();
    if (root && !take(root, open)) open.at(-1)?.children.push(root);
  });
  parser.on("error", ({ message }) => {
    throw new Error(`it is not well-formed XML (line ${parser.line}: ${message.replace(/^\d+:\d+: |\.$/g, "")})`);
  });
  parser.write(text.replace(/^[\s\ufeff]+(?=<\?xml)/, "")).close();
  return root as XmlElement;
}
