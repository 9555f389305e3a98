/** `#inlined-wasm`, `#wasm-file` and `#worker-script`, which scripts/package/inline-wasm.js generates. */
declare const text: string;
export default text;
