/** Makes any text one word of a POSIX shell command. */
export const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** A relative path that no program takes for an option. */
export const asOperand = (path: string) => path.replace(/^-/, './-');
