/** One section of a page. */
export interface Passage {
  href: string;
  page: string;
  heading: string;
  text: string;
}

export interface Match extends Passage {
  /** The text before the first word found, that word, and the text after it. */
  excerpt: [string, string, string];
}

const EXCERPT = { before: 30, after: 80 };

/** Few keyboards have these, so their names find them. */
const LETTERS: Record<string, string> = { epsilon: "ε", gamma: "γ", chi: "χ" };
/** What a question has, and its answer need not. */
const FILLER = /^(how|what|why|when|where|can|do|does|is|i|my|a|an|the|to|of|in|on|for|with)$/;
const ENDING = /(?<=...)(ations?|ing|ed|es?|s)$/;

function wordsOf(query: string): string[] {
  const words = query.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const telling = words.filter((word) => !FILLER.test(word));
  return telling.length > 0 ? telling : words;
}

/** A word of the text that starts as this one does, with any ending, in British or American spelling. */
function patternOf(word: string): string {
  const stem = word.replace(ENDING, "").replaceAll("iz", "i[sz]");
  const letter = Object.hasOwn(LETTERS, word) ? `|${LETTERS[word]}` : "";
  return `(?<!\\p{L})(?:${stem}\\p{L}*${letter})`;
}

/** A word counts most in a short heading, then in the page's title, and less with each repeat. */
function weight({ page, heading, text }: Passage, word: RegExp): number {
  const inHeading = (heading.match(word)?.[0].length ?? 0) / heading.length;
  const repeats = text.match(word)?.length ?? 0;
  return (inHeading && 4 + 6 * inHeading) + (page.match(word) ? 2 : 0) + Math.log1p(repeats);
}

function excerptOf(text: string, words: RegExp[]): Match["excerpt"] {
  const word = words.find((own) => text.match(own));
  const start = word ? text.search(word) : 0;
  const end = start + ((word && text.match(word)?.[0].length) ?? 0);
  const before = text.slice(Math.max(0, start - EXCERPT.before), start);
  const after = text.slice(end, end + EXCERPT.after);
  return [
    start > EXCERPT.before ? before.replace(/^\S* /, "… ") : before,
    text.slice(start, end),
    end + EXCERPT.after < text.length ? after.replace(/ \S*$/, " …") : after,
  ];
}

/** The passages that have every word of the query, best first. Words side by side count extra. */
export function search(passages: readonly Passage[], query: string): Match[] {
  const patterns = wordsOf(query).map(patternOf);
  const words = patterns.map((pattern) => new RegExp(pattern, "giu"));
  const phrase = new RegExp(patterns.join("[ -]"), "giu");
  return passages
    .map((passage) => ({ passage, weights: words.map((word) => weight(passage, word)) }))
    .filter(({ weights }) => weights.length > 0 && !weights.includes(0))
    .map(({ passage, weights }) => ({
      passage,
      score: weights.reduce((a, b) => a + b, 2 * weight(passage, phrase)),
    }))
    .sort((a, b) => b.score - a.score)
    .map(({ passage }) => ({ ...passage, excerpt: excerptOf(passage.text, [phrase, ...words]) }));
}
