/** Java sources carry no declared encoding. Text that is not valid UTF-8 is read as ISO-8859-1. */
export function decodeJava(bytes: Buffer): string {
  return decode(bytes).replace(/\r\n?/g, "\n").replace(/\cZ$/, "");
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString("latin1").replace(/^\xEF\xBB\xBF/, "");
  }
}
