/** Words of English and of programming languages that say nothing about where a bug is. */
const COMMON = new Set(
  `the and for with that this from not but are was were has have had does did can could should would will when then than
   which what who its our you your they them there here into out only also all any some one get got gives give use used
   using after before because while about just now very still even though instead rather expect expected actual bug
   const let var function def return new self require import console log print true false none else assert version`.split(
    /\s+/,
  ),
);

/** Gives "rounded", "rounding" and "rounds" one stem. It need not give a real word. */
const stem = (word: string) => word.replace(/(?<=\w{3})(?:ing|ed|es|s|ly)$/, '').replace(/(?<=\w{3})e$/, '');

/** The keywords of prose or code, each by its stem. Names are split, and kept whole as well. */
export function wordsOf(text: string): Map<string, string> {
  const words = new Map<string, string>();
  for (const [name] of text.matchAll(/\p{L}[\p{L}_]*/gu)) {
    for (const word of [name, ...name.split(/_|(?<=\p{Ll})(?=\p{Lu})/u)]) {
      const lower = word.toLowerCase().replaceAll('_', '');
      if (lower.length > 2 && !COMMON.has(lower) && !words.has(stem(lower))) words.set(stem(lower), word);
    }
  }
  return words;
}

export const stemsOf = (text: string) => [...wordsOf(text).keys()];

/** For each text, what the wanted words in it are worth: the fewer of the texts have one, the more. */
export function worthOfWords(texts: readonly string[][], wanted: ReadonlySet<string>): number[] {
  const shared = texts.map((stems) => stems.filter((stem) => wanted.has(stem)));
  const counts = new Map<string, number>();
  for (const stem of shared.flat()) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return shared.map((stems) => stems.reduce((sum, stem) => sum + Math.log(texts.length / (counts.get(stem) ?? 1)), 0));
}

/** The items, those first whose texts share the rarest words with `about`. Equals keep their order. */
export function nearestFirst<T>(items: readonly T[], textOf: (item: T) => string, about: string): T[] {
  const worth = worthOfWords(
    items.map((item) => stemsOf(textOf(item))),
    new Set(stemsOf(about)),
  );
  return [...items.entries()].sort(([a], [b]) => (worth[b] ?? 0) - (worth[a] ?? 0)).map(([, item]) => item);
}

/** From 0 to 1: how much two texts are about the same thing, as the cosine of their sets of keywords. */
export function similarity(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): number {
  const shared = [...a.keys()].filter((word) => b.has(word)).length;
  return shared === 0 ? 0 : shared / Math.sqrt(a.size * b.size);
}

/** "1 test", "2 tests". */
export const count = (number: number, one: string, many = `${one}s`) =>
  `${number.toLocaleString('en')} ${number === 1 ? one : many}`;

/** Leaves out the parts that are missing. */
export const paragraphs = (...parts: (string | false | null | undefined)[]) => parts.filter(Boolean).join('\n\n');
