import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { UsageError } from "../model/errors.ts";
import { library } from "../platform/host.ts";
import { decodeXml, parseXml, type XmlElement } from "../platform/xml.ts";
import { shownPath } from "./errors.ts";
import { requireAtMost } from "./locate.ts";

const MAX_FILE_MIB = 50;
const MAX_PART_MIB = 100;
const MAX_XML_DEPTH = 100;

const SAVE_AS = 'Save it as an "Excel Workbook (.xlsx)"';

/** The ZIP archive of XML parts that an .xlsx file is. */
export class Archive {
  readonly name: string;
  readonly #bytes: Buffer;

  constructor(file: string) {
    requireAtMost(MAX_FILE_MIB, file);
    this.name = shownPath(file);
    this.#bytes = readFileSync(file);
    const signature = this.#bytes.toString("hex", 0, 4);
    if (signature === "504b0304") return;
    if (signature !== "d0cf11e0")
      throw new UsageError(
        `${this.name} is ${signature ? "not a workbook" : "empty"}. ${SAVE_AS}, or read a text file with csvRows.`,
      );
    // Both are compound files, which name their streams in UTF-16.
    if (this.#bytes.includes(Buffer.from("EncryptedPackage", "utf16le")))
      throw new UsageError(`${this.name} is encrypted. Save a copy without a password.`);
    throw new UsageError(`${this.name} is in the old .xls format. ${SAVE_AS}.`);
  }

  damaged(reason: string, cause?: unknown): Error {
    const message = `${this.name} is damaged: ${reason}. Open it in a spreadsheet program, and save it again.`;
    return new UsageError(message, cause === undefined ? undefined : { cause });
  }

  otherFormat(): Error {
    return new UsageError(
      `${this.name} is not an .xlsx workbook, but another archive, such as .ods or .xlsb. ${SAVE_AS}.`,
    );
  }

  /** Parses a part, if there is one. `take` sees each element as it ends, and returns true to leave it out of the tree. */
  xml(
    path: string,
    take: (element: XmlElement, parent: XmlElement | undefined) => boolean = () => false,
  ): XmlElement | undefined {
    const bytes = this.#unpack(path);
    try {
      return (
        bytes &&
        parseXml(decodeXml(bytes), (element, ancestors) => {
          if (ancestors.length > MAX_XML_DEPTH) throw new Error(`it is nested more than ${MAX_XML_DEPTH} levels deep`);
          return take(element, ancestors.at(-1));
        })
      );
    } catch (cause) {
      throw cause instanceof UsageError ? cause : this.damaged(`in ${path}, ${(cause as Error).message}`, cause);
    }
  }

  #unpack(path: string): Uint8Array | undefined {
    const { unzipSync } = library<typeof import("fflate")>("fflate");
    let isFound = false;
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (isFound || name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
      if (originalSize > MAX_PART_MIB * 2 ** 20)
        throw new UsageError(
          `${this.name} is too large: ${path} unpacks to more than ${MAX_PART_MIB} MiB, which is the limit. Save the sheet as CSV.`,
        );
      isFound = true;
      return true;
    };
    let bytes: Uint8Array | undefined;
    try {
      [bytes] = Object.values(unzipSync(this.#bytes, { filter }));
    } catch (cause) {
      throw cause instanceof UsageError
        ? cause
        : this.damaged(`it cannot be unpacked (${(cause as Error).message})`, cause);
    }
    if (bytes && !this.#holdsChecksumOf(bytes)) throw this.damaged(`the checksum of ${path} is wrong`);
    return bytes;
  }

  /** fflate neither checks nor reports an entry's CRC-32, and a changed byte could change a number unnoticed. */
  #holdsChecksumOf(bytes: Uint8Array): boolean {
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(library<typeof import("node:zlib")>("node:zlib").crc32(bytes));
    return this.#bytes.lastIndexOf(checksum) >= 0;
  }
}

/** The name without a namespace prefix, which some writers add. */
export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The elements at the end of a path of names. */
export function descendants(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => localName(child.name) === name)),
    element ? [element] : [],
  );
}
