export const RP_MANIFEST = '.rp.yml';

export interface RpManifest {
  verifyCommand: string | null;
  /** The folders in which regression tests belong. */
  tests: string[];
  guidance: string | null;
}

/** A key, what follows it on its line, and the lines that belong to it. */
interface Entry {
  key: string;
  line: number;
  value: string;
  below: string[];
}

const KEY = /^([a-z][\w-]*)[ \t]*:(.*)$/is;
const BLOCK = /^[|>][+-]?\d?(?:\s+#.*)?$/;

const indentOf = (line: string) => line.length - line.trimStart().length;
const isBlankOrComment = (line: string) => /^\s*(?:#|$)/.test(line);

function entriesOf(lines: string[]): Entry[] {
  const entries: Entry[] = [];
  let depth = Infinity;
  for (const [at, line] of lines.entries()) {
    const [, key, value = ''] = KEY.exec(line.trim()) ?? [];
    const last = entries.at(-1);
    // Only a key with no value on its line can own another key; after any other, indentation is a slip of the hand.
    const owned = last && indentOf(line) > depth && (isBlankOrComment(last.value) || BLOCK.test(last.value));
    if (key && !owned) {
      entries.push({ key: key.toLowerCase().replaceAll('_', '-'), line: at + 1, value: value.trim(), below: [] });
      depth = indentOf(line);
    } else if (!(line.startsWith('#') && depth === 0)) last?.below.push(line);
  }
  return entries;
}

/** Only quotes around the whole value are YAML's. Any others are the shell's. */
function unquoted(value: string): string {
  const single = /^'((?:[^']|'')*)'(?:\s+#.*)?$/.exec(value)?.[1];
  const double = /^"((?:[^"\\]|\\.)*)"(?:\s+#.*)?$/.exec(value)?.[1];
  return single?.replaceAll("''", "'") ?? double?.replace(/\\(["\\])/g, '$1') ?? value;
}

function textOf(entry: Entry | undefined): string | null {
  if (!entry) return null;
  const { value, below } = entry;
  if (!BLOCK.test(value))
    return (
      unquoted(isBlankOrComment(value) ? (below.find((line) => !isBlankOrComment(line))?.trim() ?? '') : value) || null
    );
  const margin = indentOf(below.find((line) => line.trim()) ?? '');
  const lines = below.map((line) => line.slice(Math.min(margin, indentOf(line))).trimEnd());
  return lines.join(value.startsWith('>') ? ' ' : '\n').trim() || null;
}

function listOf(entry: Entry | undefined): string[] {
  if (!entry) return [];
  const inline = isBlankOrComment(entry.value) ? [] : entry.value.replace(/^\[(.*)\](?:\s+#.*)?$/, '$1').split(',');
  const items = entry.below.flatMap((line) => /^-\s*(\S.*)/.exec(line.trim())?.[1] ?? []);
  return [...inline, ...items].map((item) => unquoted(item.trim())).filter(Boolean);
}

const folderOf = (item: string) =>
  item
    .replace(/\s#.*/, '')
    .trim()
    .split(/[/\\]/)
    .filter((part) => part !== '' && part !== '.')
    .join('/');

/** rp reads its manifest line by line, so a real one may hold a command that YAML would refuse. */
export function readRpManifest(text: string): RpManifest | { problem: string } {
  if (/[\0\uFFFD]/.test(text)) return { problem: `${RP_MANIFEST} is not a text file, or its encoding is damaged` };
  const lines = text.replaceAll('\u00a0', ' ').split(/\r\n?|\n/);
  const entries = entriesOf(lines);
  const find = (key: string, among = entries) => among.find((entry) => entry.key === key);
  if (entries.length === 0 && !lines.every((line) => isBlankOrComment(line) || line === '---')) {
    return { problem: `${RP_MANIFEST} has no "key: value" line` };
  }
  const version = find('version');
  if (version && !/^1(?:\.0)?(?:\s|$)/.test(textOf(version) ?? '1')) {
    return { problem: `${RP_MANIFEST}, line ${version.line}: only version 1 is known` };
  }

  // Its first releases wrote `project_validation` and `test_integration`.
  const older = entriesOf(find('test-integration')?.below ?? []);
  return {
    verifyCommand: textOf(find('verify-cmd')) ?? listOf(find('project-validation'))[0] ?? null,
    tests: listOf(find('tests') ?? find('roots', older))
      .map(folderOf)
      .filter(Boolean),
    guidance: textOf(find('guidance') ?? find('guidance', older)),
  };
}
