/** An unseen mark in what Inquest writes to a forge, by which it knows its own work after a crash. */
export const markerOf = (commit: string) => `<!-- inquest-fix ${commit} -->`;

export const isMarked = (text: string) => text.startsWith('<!-- inquest-fix ');
