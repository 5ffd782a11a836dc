/** One of each list in turn, so that a limit leaves no list out. */
export const inTurn = <T>(lists: T[][]) =>
  lists
    .flatMap((list) => list.map((item, turn) => ({ item, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ item }) => item);
