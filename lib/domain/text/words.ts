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
