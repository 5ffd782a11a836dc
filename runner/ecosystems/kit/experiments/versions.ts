/** Reads dependencies by a global pattern that captures a name and then a version. */
export const versionsMatching = (pattern: RegExp) => (text: string) =>
  new Map([...text.matchAll(pattern)].map(([, name = '', version = '']) => [name, version.replace(' ', '')]));
