/** Postgres can store neither a NUL nor half a surrogate pair. */
export const storableText = (text: string) => text.toWellFormed().replaceAll('\0', '\uFFFD');
