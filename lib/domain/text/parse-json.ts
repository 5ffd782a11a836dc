/** Undefined if the text is not JSON. Trimming also takes off the mark that a source file may begin with. */
export function parseJson(text: string, reviver?: (key: string, value: unknown) => unknown): unknown {
  try {
    return JSON.parse(text.trimStart(), reviver);
  } catch {
    return undefined;
  }
}
