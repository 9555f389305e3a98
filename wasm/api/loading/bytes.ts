import inlinedWasm from "#inlined-wasm";
import { nodeModule } from "./node.ts";

/** The copy of the module that is part of this file. */
export async function inlinedBytes(): Promise<BufferSource> {
  const text = atob(inlinedWasm);
  const gzipped = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) gzipped[i] = text.charCodeAt(i);

  // In Node, the first use of Response loads an HTTP client, which is slow and sets a global.
  const zlib = nodeModule("node:zlib");
  if (zlib) return new Uint8Array(zlib.gunzipSync(gzipped));
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/** Reads a URL, or in Node also a path or a `file:` URL. */
export async function bytesAt(location: string): Promise<BufferSource> {
  const files = nodeModule("node:fs/promises");
  if (files && !/^(https?|data|blob):/i.test(location)) {
    return new Uint8Array(
      await files.readFile(/^file:/i.test(location) ? new URL(location) : location),
    );
  }
  const response = await fetch(location);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}
