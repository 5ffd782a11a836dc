const GENERATED = /[.-](?:min|bundle|umd)\.[cm]?js$|\.map$|\.d\.[cm]?ts$|(?:^|\/)(?:dist|node_modules|vendor)\//;

/** By its name, a copy of code that is written somewhere else. */
export const isGeneratedFile = (path: string) => GENERATED.test(path);

const stemOf = (file: string) => file.slice(file.lastIndexOf('/') + 1).split('.')[0];

/** The same line in another build of one module, as in `cjs/a.js` and `esm/a.mjs`. */
export function isCopy(a: { file: string; text: string }, b: { file: string; text: string }): boolean {
  return a.file !== b.file && stemOf(a.file) === stemOf(b.file) && a.text.trim() === b.text.trim();
}
