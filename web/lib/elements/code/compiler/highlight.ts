import { type Token, tokenizer, tokTypes } from "acorn";

/** A stretch of code, and its class in kit/syntax.css. */
export type Span = [text: string, kind?: string];

/** Acorn reads these as names, since they are keywords only in some places. */
const SOFT_KEYWORDS = /^(let|await|async|of|from|as)$/;
const STRINGS = [tokTypes.string, tokTypes.template, tokTypes.backQuote, tokTypes.regexp];

function kindOf({ type }: Token, text: string): string | undefined {
  if (type.keyword || SOFT_KEYWORDS.test(text)) return "hljs-keyword";
  if (STRINGS.includes(type)) return "hljs-string";
  return type === tokTypes.num ? "hljs-number" : undefined;
}

/** The whole of `code`, in order. */
export function highlight(code: string): Span[] {
  const spans: Span[] = [];
  let done = 0;
  const mark = (start: number, end: number, kind?: string) => {
    if (!kind) return;
    spans.push([code.slice(done, start)], [code.slice(start, end), kind]);
    done = end;
  };
  try {
    const tokens = tokenizer(code, {
      ecmaVersion: "latest",
      onComment: (_isBlock, _text, start, end) => mark(start, end, "hljs-comment"),
    });
    for (const token of tokens) {
      mark(token.start, token.end, kindOf(token, code.slice(token.start, token.end)));
    }
  } catch {
    // From a mistake onwards, the code stays plain.
  }
  return [...spans, [code.slice(done)]];
}
