import type { Buffer } from "node:buffer";
import type { CsvError, Options, Parser } from "csv-parse";
import { library } from "../platform/host.ts";

/**
 * csv-parse's streaming parser, driven synchronously. A stream's public methods deliver on a later tick, so this
 * calls the two that every `Transform` implements and takes the records where they are pushed.
 */
export class DirectParser {
  readonly #parser: Parser;

  /** `onRecord` is also told how many bytes and lines have been read, up to the end of the record. */
  constructor(options: Options, onRecord: (texts: string[], bytes: number, lines: number) => void) {
    const parser = new (library<typeof import("csv-parse")>("csv-parse").Parser)(options);
    parser.push = (texts: string[] | null) => {
      if (texts) onRecord(texts, parser.info.bytes, parser.info.lines);
      // Each record that is not as long as the first, which may be a title, would cost an unused error object.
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
