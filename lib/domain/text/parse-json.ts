/** Undefined if the text is not JSON. Trimming also takes off the mark that a source file may begin with. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.trimStart());
  } catch {
    return undefined;
  }
}
