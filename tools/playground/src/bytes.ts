// Between text and bytes.

type Bytes = Uint8Array<ArrayBuffer>;

/** Takes the alphabet for URLs too. */
export function fromBase64(text: string): Bytes {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

export function toBase64Url(bytes: Bytes): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function deflate(text: string): Promise<Bytes> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Fails if the bytes are damaged, or would grow past `limit`. */
export async function inflate(
  bytes: Bytes,
  format: CompressionFormat,
  limit = Infinity,
): Promise<Bytes> {
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream(format))
    .getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > limit) throw new RangeError("too long");
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

const CONTROL_PICTURES = 0x2400;

/** A program's output: UTF-8 or else Windows-1252, with control characters as pictures. */
export function readable(output: Uint8Array): string {
  let text: string;
  try {
    // The output so far may end inside a character.
    const options = { stream: output.some((byte) => byte >> 6 === 0b10) };
    text = new TextDecoder("utf-8", { fatal: true }).decode(output, options);
  } catch {
    text = new TextDecoder("windows-1252").decode(output);
  }
  return text
    .replaceAll("\r\n", "\n")
    .replace(/[^\t\n -\u{10ffff}]/gu, (control) =>
      String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)),
    );
}
