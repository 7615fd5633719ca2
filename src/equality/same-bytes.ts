import { nodeModule } from "./host.ts";

type TypedArray = ArrayBufferView & { readonly BYTES_PER_ELEMENT: number };

const BLOCK = 16_384;

/** How many elements at the start of two typed arrays of one type have the same bytes. */
export function countSameElements(left: TypedArray, right: TypedArray): number {
  const length = Math.min(left.byteLength, right.byteLength);
  // Taking the `buffer` of a small array moves its bytes off the heap, which costs more than comparing them.
  if (length <= 64) return 0;
  const a = new Uint8Array(left.buffer, left.byteOffset, length);
  const b = new Uint8Array(right.buffer, right.byteOffset, length);
  const compare = length > BLOCK ? nodeModule<typeof import("node:buffer")>("buffer")?.Buffer.compare : undefined;
  let same = 0;
  // Each step is one `memcmp`. The steps grow while the bytes agree, and shrink to find where they do not.
  for (let step = BLOCK; compare && step >= BLOCK && same < length; ) {
    const end = Math.min(same + step, length);
    if (compare(a.subarray(same, end), b.subarray(same, end)) === 0) [same, step] = [end, step * 2];
    else step = Math.floor((end - same) / 4);
  }
  while (same < length && a[same] === b[same]) same++;
  return Math.floor(same / left.BYTES_PER_ELEMENT);
}
