const LIGATURES: Record<string, string> = { ß: "ss", ø: "o", ł: "l", æ: "ae", œ: "oe", ı: "i" };

/** Lower case with no accents, so that `Quantité` and `QUANTITE` compare equal. */
export function fold(text: string): string {
  if (!/[^\0-~]/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[ßøłæœı]/g, (letter) => LIGATURES[letter] ?? letter);
}

/** The folded words, runs of digits and signs of a text: `UnitPrice_2` is unit, price, 2. */
export function wordsOf(text: string): string[] {
  return (
    fold(text.replace(/(\p{Ll}(?=\p{Lu})|\p{Lu}(?=\p{Lu}\p{Ll}{2}))/gu, "$1 ")).match(
      /\p{L}+|\d+|[#%\p{Sc}]/gu,
    ) ?? []
  );
}

export function wordSet(words: string): Set<string> {
  return new Set(fold(words).trim().split(/\s+/));
}
