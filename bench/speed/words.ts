/** A made-up vocabulary whose words are used as unevenly as a language's: the nth is 1/n as frequent as the first. */
const SYLLABLES = [...'bcdfghklmnprstvwz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));
const SIZE = 50_000;
/** Coprime to the number of spellings, so that neighbours in rank do not look alike. */
const SCATTER = 7_368_787;

export const VOCABULARY = Array.from({ length: SIZE }, (_, rank) => {
  const code = ((rank + 1) * SCATTER) % SYLLABLES.length ** 4;
  return [0, 1, 2, 3]
    .map((place) => SYLLABLES[Math.floor(code / SYLLABLES.length ** place) % SYLLABLES.length])
    .join('');
});

/** SQL for so many words of the table `vocabulary`, chosen by `n` and `salt` alone. */
export const wordsSql = (count: number, salt: number) => `(
  SELECT string_agg(word, ' ' ORDER BY place) FROM generate_series(1, ${count}) AS place
  JOIN vocabulary ON rank = floor(power(${SIZE}, (hashint8extended(n * 100::bigint + place, ${salt}) & 1048575) / 1048576.0::float8))::int)`;
