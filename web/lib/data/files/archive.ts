// The package's default entry in Node imports Node's own modules; this one runs everywhere.
import { unzipSync } from "fflate/browser";
import { Parser } from "saxen";
import { DroError } from "../../../../wasm/api/error.ts";
import { unreadable } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import { utf16Of } from "./encoding.ts";

export type Attributes = () => Record<string, string | undefined>;

/** Element names come without their namespace prefix, and attribute values still escaped. */
export interface XmlHandlers {
  open(name: string, attributes: Attributes): void;
  /** `text` is what the element holds after its last child. */
  close?(name: string, text: string): void;
  progress?(share: number): void;
}

const CHUNK = 1 << 20;
/** The parser rescans an unfinished element with each chunk, so its length must be bounded. */
const LONGEST_ELEMENT = 8 * CHUNK;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Undoes XML's entities, then Excel's `_x000D_`. */
export function unescapeXml(text: string): string {
  if (!text.includes("&") && !text.includes("_x")) return text;
  return text
    .replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi, (whole, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
    )
    .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function damaged(cause?: unknown): DroError {
  return unreadable(
    "This workbook is damaged or incomplete. Download or save it again, as .xlsx or CSV.",
    cause,
  );
}

const CRC_STEPS = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** fflate neither checks a part's CRC-32 nor hands it out. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) {
    crc = (CRC_STEPS[(crc ^ (bytes[at] as number)) & 255] as number) ^ (crc >>> 8);
  }
  return ~crc;
}

/** In the order of the directory, which ends the file. Each stands 16 bytes into its entry. */
function statedCrcs(zip: Uint8Array, count: number): number[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const crcs: number[] = [];
  for (let at = zip.length - 46; at >= 0 && crcs.length < count; at--) {
    if (view.getUint32(at) === 0x504b0102) crcs.push(view.getInt32(at + 16, true));
  }
  return crcs.reverse();
}

/** The XML parts of a zip file. Each is unpacked only when it is read. */
export class Archive {
  readonly #bytes: Uint8Array;
  /** By lower-case path, since writers disagree on letter case and slashes. */
  readonly #entries = new Map<string, { name: string; crc: number | undefined }>();

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    const names: string[] = [];
    let unpacked = 0;
    this.#unzip(({ name, originalSize }) => {
      names.push(name);
      if (/\.(xml|rels)$/i.test(name)) unpacked += originalSize;
      return false;
    });
    checkLimit("unpackedBytes", unpacked);
    const crcs = statedCrcs(bytes, names.length);
    names.forEach((name, index) => {
      const path = name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
      this.#entries.set(path, { name, crc: crcs[index] });
    });
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  #unzip(filter: (file: { name: string; originalSize: number }) => boolean) {
    try {
      return unzipSync(this.#bytes, { filter });
    } catch (cause) {
      throw damaged(cause);
    }
  }

  read(path: string, { open, close, progress }: XmlHandlers): void {
    const { name, crc } = this.#entries.get(path.toLowerCase()) ?? {};
    const part = this.#unzip((file) => {
      if (file.name === name) checkLimit("unpackedBytes", file.originalSize);
      return file.name === name;
    })[name ?? ""];
    if (!part || crc32(part) !== crc) throw damaged();

    let text = "";
    let unfinished = 0;
    const local = (tag: string) => tag.slice(tag.indexOf(":") + 1);
    const parser = new Parser()
      .on("openTag", (tag, attributes) => {
        text = "";
        unfinished = 0;
        open(local(tag), attributes);
      })
      .on("closeTag", (tag) => close?.(local(tag), unescapeXml(text)))
      .on("text", (more) => {
        text += more;
      })
      .on("cdata", (more) => {
        text += more.replaceAll("&", "&amp;");
      })
      .on("error", (cause) => {
        throw cause instanceof DroError ? cause : damaged(cause);
      });
    const decoder = new TextDecoder(utf16Of(part) ?? "utf-8");
    for (let start = 0; start < part.length; start += CHUNK) {
      unfinished += CHUNK;
      if (unfinished > LONGEST_ELEMENT) throw damaged();
      parser.write(decoder.decode(part.subarray(start, start + CHUNK), { stream: true }));
      progress?.(Math.min(1, (start + CHUNK) / part.length));
    }
    parser.end();
  }
}
