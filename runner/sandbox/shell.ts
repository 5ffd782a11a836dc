/** Makes any text one word of a POSIX shell command. */
export const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;
