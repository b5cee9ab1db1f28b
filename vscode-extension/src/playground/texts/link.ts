/**
 * A text in the fragment of a link: `#v1=` and the URL-safe base64, without padding, of its
 * zlib-compressed UTF-8. Links are kept for ever, so another format needs another version.
 */
export const MOST_BYTES = 200_000;

const TOO_LARGE = `A link holds at most ${MOST_BYTES / 1000} kB of text.`;

export function isLink(fragment: string): boolean {
  return /^#v\d+=/.test(fragment);
}

export async function fragmentFor(text: string): Promise<string> {
  const source = new Blob([text]);
  if (source.size > MOST_BYTES) throw new RangeError(TOO_LARGE);
  const packed = await read(source.stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function textOf(fragment: string): Promise<string> {
  if (!fragment.startsWith("#v1=")) throw new Error("This link is for a newer playground.");
  try {
    const bytes = atob(fragment.slice("#v1=".length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))]);
    const text = await read(
      packed.stream().pipeThrough(new DecompressionStream("deflate")),
      MOST_BYTES,
    );
    return new TextDecoder("utf-8", { fatal: true }).decode(text);
  } catch (error) {
    if (error instanceof RangeError) throw error;
    throw new Error("This link is damaged; a part of it may be missing.", { cause: error });
  }
}

/** It stops at the limit, since a short link can unpack to a huge text. */
async function read(stream: ReadableStream<Uint8Array>, limit = Infinity): Promise<Uint8Array> {
  const [reader, chunks] = [stream.getReader(), [] as number[][]];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if ((size += next.value.length) > limit) {
      await reader.cancel();
      throw new RangeError(TOO_LARGE);
    }
    chunks.push([...next.value]);
  }
  return Uint8Array.from(chunks.flat());
}
