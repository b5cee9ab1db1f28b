/** The one large download: Python, the server, the standard library and the corpus. */
import { strFromU8, unzipSync } from "fflate";

declare const CHECKER_BYTES: number;

export async function download(progress: (share: number) => void): Promise<Uint8Array> {
  const { ok, body, status } = await fetch(new URL("checker.bin", import.meta.url));
  if (!ok || !body) throw new Error(`the web server answered ${status}`);
  let bytes = 0;
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, next) {
      progress((bytes += chunk.length) / CHECKER_BYTES);
      next.enqueue(chunk);
    },
  });
  const unpacked = body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

export function textIn(archive: Uint8Array, path: string): string | undefined {
  const content = unzipSync(archive, { filter: ({ name }) => name === path })[path];
  return content && strFromU8(content);
}
