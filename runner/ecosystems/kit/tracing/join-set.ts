/** Joins those parts of a variable's value that are set. */
export const joinSet = (separator: string, ...parts: (string | undefined)[]) => parts.filter(Boolean).join(separator);
