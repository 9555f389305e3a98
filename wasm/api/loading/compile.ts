import wasmFile from "#wasm-file";
import { DroError } from "../error.ts";
import type { LoadOptions } from "../types/api.ts";
import { bytesAt, inlinedBytes } from "./bytes.ts";

// biome-ignore format: one section of the binary format to a line
/** The smallest module that needs both SIMD and exception handling. */
const featureProbe = [
  0, 97, 115, 109, 1, 0, 0, 0, // header
  1, 5, 1, 96, 1, 123, 0, // one type: (v128) -> ()
  13, 3, 1, 0, 0, // one exception tag of that type
];

let inlinedModule: Promise<WebAssembly.Module> | undefined;

/** Not instanceof, which fails for a value from another frame or from a test runner's sandbox. */
const isA = (value: unknown, kind: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${kind}]`;

/** Compiles the module at `wasm`, or else the inlined copy, which is compiled only once. */
export async function compileModule(wasm?: LoadOptions["wasm"]): Promise<WebAssembly.Module> {
  if (isA(wasm, "WebAssembly.Module")) return wasm as WebAssembly.Module;
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(featureProbe))) {
    throw new DroError(
      "UNSUPPORTED",
      "dro-bas needs WebAssembly with SIMD and exceptions, which is missing or turned off here. " +
        "Use Node 20, Chrome 115, Firefox 113, Safari 16.4 or later.",
    );
  }
  if (wasm === undefined) {
    inlinedModule ??= compile(inlinedBytes(), "the inlined WebAssembly").catch((error) => {
      inlinedModule = undefined;
      throw error;
    });
    return inlinedModule;
  }
  if (typeof wasm === "string" || wasm instanceof URL) {
    return compile(bytesAt(String(wasm)), `the WebAssembly at "${wasm}"`, "wasm");
  }
  return compile(
    copyOf(wasm as ArrayBuffer | ArrayBufferView),
    "the WebAssembly in `wasm`",
    "wasm",
  );
}

function copyOf(wasm: ArrayBuffer | ArrayBufferView): BufferSource {
  if (!(isA(wasm, "ArrayBuffer") || ArrayBuffer.isView(wasm)) || wasm.byteLength === 0) {
    throw new DroError(
      "INVALID_ARGUMENT",
      `wasm must be the URL, the bytes or the compiled WebAssembly.Module of ${wasmFile}. Leave it out to use the inlined copy.`,
      "wasm",
    );
  }
  return ArrayBuffer.isView(wasm)
    ? new Uint8Array(wasm.buffer, wasm.byteOffset, wasm.byteLength).slice()
    : wasm.slice(0);
}

function adviceOn(reason: string, wasGiven: boolean): string {
  if (/\bCSP\b|Content.Security.Policy/i.test(reason)) {
    return "Add 'wasm-unsafe-eval' to the page's script-src.";
  }
  if (/disallowed by embedder/i.test(reason)) {
    return `This host compiles nothing while it runs. Import "dro-bas/${wasmFile}", and give that WebAssembly.Module as \`wasm\`.`;
  }
  return wasGiven
    ? `Give this package's ${wasmFile}, or leave \`wasm\` out to use the inlined copy.`
    : `Try again, or give ${wasmFile} as \`wasm\`.`;
}

async function compile(
  bytes: BufferSource | Promise<BufferSource>,
  what: string,
  field?: string,
): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await bytes);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const advice = adviceOn(reason, field !== undefined);
    throw new DroError("LOAD_FAILED", `Could not load ${what} (${reason}). ${advice}`, field, {
      cause,
    });
  }
}
