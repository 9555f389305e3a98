// The package's default entry in Node imports Node's own modules; this one runs everywhere.
import { unzipSync } from "fflate/browser";
import { Parser } from "saxen";
import { DroError } from "../../../../wasm/api/error.ts";
import { unreadable } from "../errors.ts";
import { checkLimit } from "../limits.ts";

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

/** The XML parts of a zip file. Each is unpacked only when it is read. */
export class Archive {
  readonly #bytes: Uint8Array;
  /** Real names by lower-case path, since writers disagree on letter case and slashes. */
  readonly #names = new Map<string, string>();

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    let unpacked = 0;
    this.#unzip(({ name, originalSize }) => {
      const path = name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
      this.#names.set(path, name);
      if (/\.(xml|rels)$/.test(path)) unpacked += originalSize;
      return false;
    });
    checkLimit("unpackedBytes", unpacked);
  }

  has(path: string): boolean {
    return this.#names.has(path.toLowerCase());
  }

  #unzip(filter: (file: { name: string; originalSize: number }) => boolean) {
    try {
      return unzipSync(this.#bytes, { filter });
    } catch (cause) {
      throw damaged(cause);
    }
  }

  read(path: string, { open, close, progress }: XmlHandlers): void {
    const name = this.#names.get(path.toLowerCase());
    const part = this.#unzip((file) => {
      if (file.name === name) checkLimit("unpackedBytes", file.originalSize);
      return file.name === name;
    })[name ?? ""];
    if (!part) throw damaged();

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
    const decoder = new TextDecoder(part[0] === 0xff ? "utf-16le" : "utf-8");
    for (let start = 0; start < part.length; start += CHUNK) {
      unfinished += CHUNK;
      if (unfinished > LONGEST_ELEMENT) throw damaged();
      parser.write(decoder.decode(part.subarray(start, start + CHUNK), { stream: true }));
      progress?.(Math.min(1, (start + CHUNK) / part.length));
    }
    parser.end();
  }
}
