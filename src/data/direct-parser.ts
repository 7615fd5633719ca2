import type { Buffer } from "node:buffer";
import type { CsvError, Options, Parser } from "csv-parse";
import { library } from "../platform/host.ts";

/**
 * Runs csv-parse's streaming parser synchronously. A stream's public methods deliver records on a later tick, so this
 * class calls `_transform` and `_flush` itself and replaces `push`. That is beyond the library's public interface, so
 * package.json pins its version, and the test beside this file checks each assumption.
 */
export class DirectParser {
  readonly #parser: Parser;

  /** `onRecord` is also told how many bytes and lines have been read, up to the end of the record. */
  constructor(options: Options, onRecord: (texts: string[], bytes: number, lines: number) => void) {
    const parser = new (library<typeof import("csv-parse")>("csv-parse").Parser)(options);
    parser.push = (texts: string[] | null) => {
      if (texts) onRecord(texts, parser.info.bytes, parser.info.lines);
      // csv-parse builds an unused error for each record whose length differs from that of the first, which may be a
      // title. Resetting the count makes every record the first.
      Object.assign(parser.info, { records: 0 });
      return true;
    };
    this.#parser = parser;
  }

  write(bytes: Buffer): CsvError | undefined {
    return failureOf((done) => this.#parser._transform(bytes, "utf8", done));
  }

  end(): CsvError | undefined {
    return failureOf((done) => this.#parser._flush(done));
  }
}

function failureOf(work: (done: (error?: Error | null) => void) => void): CsvError | undefined {
  let failure: Error | null | undefined;
  work((error) => {
    failure = error;
  });
  return (failure ?? undefined) as CsvError | undefined;
}
