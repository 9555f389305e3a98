export type ErrorCode =
  | "INVALID_ARGUMENT"
  | "EMPTY_AMBIGUITY_SET"
  | "UNBOUNDED"
  | "INFEASIBLE"
  | "LIMIT_EXCEEDED"
  | "UNREADABLE_FILE"
  | "AMBIGUOUS_FILE"
  | "UNSUPPORTED"
  | "LOAD_FAILED";

/** Marks the class in each entry point and module format, so that they all count as one. */
const brand = Symbol.for("dro-bas.DroError");

/** Every failure of the library. The message says what to change. */
export class DroError extends Error {
  override readonly name = "DroError";
  readonly code: ErrorCode;
  /** The input at fault, such as `"cost.holding"` or `"data[3]"`. */
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, field?: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.field = field;
  }
}

Object.defineProperty(DroError.prototype, brand, { value: true });
Object.defineProperty(DroError, Symbol.hasInstance, {
  value(this: typeof DroError, candidate: unknown): boolean {
    return this === DroError
      ? brand in Object(candidate)
      : Function.prototype[Symbol.hasInstance].call(this, candidate);
  },
});
