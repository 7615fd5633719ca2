/** A position in a source file. */
export interface Location {
  /** In events, the path is relative to the project root. Inside a worker, it is absolute. */
  readonly file: string;
  /** The first line is 1. */
  readonly line: number;
  /** The first column is 1. */
  readonly column?: number;
}
