/** Postgres can store neither a NUL nor half a surrogate pair. */
export const storableText = (text: string) => text.toWellFormed().replaceAll('\0', '\uFFFD');

/** For `JSON.parse`, so that every string in what it gives is fit to be stored. */
export const storableStrings = (_: string, value: unknown) => (typeof value === 'string' ? storableText(value) : value);
