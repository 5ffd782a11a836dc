/** Adds up what the shell's `times` prints, such as `0m1.250000s 0m0.010000s`. */
export const readTimes = (text: string) =>
  [...text.matchAll(/(\d+)m ?([\d.,]+)s/g)].reduce(
    (ms, [, minutes, seconds = '']) => ms + 1000 * (60 * Number(minutes) + Number(seconds.replace(',', '.'))),
    0,
  );
