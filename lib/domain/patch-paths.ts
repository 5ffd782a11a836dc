const TEST_FOLDER = /^(?:tests?|specs?|e2e|cypress|testdata|test[-_]data|__(?:tests?|mocks|snapshots|fixtures)__)$/i;
/** `Shop.Tests`, `androidTest`, `integration-tests`. */
const TEST_FOLDER_ENDING = /[._-][Tt]ests$|[a-z]Tests?$/;
const TEST_FILES = [
  /[._-](?:test|spec)\.(?:[cm]?[jt]sx?|py|rb|go|rs|exs|dart|lua|c|cc|cpp|sh)$/,
  /\.(?:tests|test-d|cy|e2e)\.[cm]?[jt]sx?$/,
  /^test_.*\.(?:py|rb|c|cc|cpp|sh)$/,
  /^test[.-](?:.*\.)?[cm]?[jt]sx?$/,
  /^(?:tests?|conftest)\.py$/,
  /\w(?:Tests?|Spec)\.(?:java|kt|scala|groovy|cs|fs|swift|php)$/,
  /\.(?:snap|bats)$/,
];

/** Whether a path is a test or belongs to tests (helpers, fixtures, snapshots), going by the usual conventions. */
export function isTestPath(path: string): boolean {
  const folders = path.split('/');
  const name = folders.pop() ?? '';
  return (
    folders.some((folder) => TEST_FOLDER.test(folder) || TEST_FOLDER_ENDING.test(folder)) ||
    TEST_FILES.some((pattern) => pattern.test(name))
  );
}

export function isDocPath(path: string): boolean {
  return /\.(?:md|mdx|rst|adoc)$|(?:^|\/)(?:README|CHANGELOG|CHANGES|HISTORY|NEWS|AUTHORS)(?:\.txt)?$/i.test(path);
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Git writes an unusual path as a C string, with its UTF-8 bytes in octal. */
export function unquotePath(text: string): string {
  if (text.length < 2 || !text.startsWith('"') || !text.endsWith('"')) return text;
  return text.slice(1, -1).replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_, octal: string | undefined, letter: string) => {
    if (!octal) return ESCAPES[letter] ?? letter;
    const bytes = Uint8Array.from(octal.slice(1).split('\\'), (digits) => parseInt(digits, 8));
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  });
}

export function quotePath(path: string): string {
  const escaped = path.replace(/["\\]|[^ -~\x80-\uffff]/g, (character) =>
    '"\\'.includes(character) ? `\\${character}` : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return escaped === path ? path : `"${escaped}"`;
}
