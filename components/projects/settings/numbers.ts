/** Optional numbers as their fields hold them, and back. One that is left empty is left out. */

export const textsOf = <Name extends string>(numbers: Partial<Record<Name, number>> = {}) =>
  Object.fromEntries(Object.entries(numbers).map(([name, number]) => [name, String(number)])) as Partial<
    Record<Name, string>
  >;

export const numbersOf = (texts: Record<string, string>) =>
  Object.fromEntries(Object.entries(texts).flatMap(([name, text]) => (text.trim() ? [[name, Number(text)]] : [])));
