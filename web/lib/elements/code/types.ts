export interface Failure {
  /** A `DroError`'s code, `"STOPPED"`, or `null` for any other error. */
  code: string | null;
  field: string | null;
  message: string;
  /** Counted from 1, or `null` where no line of this element's code is at fault. */
  line: number | null;
}

export interface Outcome {
  /** What the code logged, a string for each call. */
  output: string[];
  error: Failure | null;
}

export interface CodeElement extends HTMLElement {
  /** The code as it now stands in the editor. */
  code: string;
  /** Ends any run, and starts another. It resolves when that ends, however it ends. */
  run(): Promise<Outcome>;
  stop(): void;
  /** Stops, clears the output, and puts back the element's own text. */
  reset(): void;
}
