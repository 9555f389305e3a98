/** Prices a batch of demands for a custom cost. Arguments are addresses, but for the two sizes. */
export type Price = (
  x: number,
  demands: number,
  rows: number,
  products: number,
  values: number,
  slopes: number,
) => boolean;

/** What wasm/binding/binding.cpp exports. */
export interface Core {
  reserve(length: number): number;
  _perform(operation: number, length: number): number;
  setPrice(price: Price): void;
}

export interface Hooks {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): WebAssembly.Exports;
}

/** Emscripten's factory. */
export default function createCore(hooks: Hooks): Promise<Core>;
