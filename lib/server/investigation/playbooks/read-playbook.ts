import { parseDocument } from 'yaml';
import { ApiError } from '@/lib/contracts/errors';
import { PlaybookInput, Triggers } from '@/lib/contracts/playbook';
import { decodeText } from '@/lib/domain/text/decode-text';
import { LIMITS } from '@/lib/domain/defaults';

const FRONT_MATTER = /^---[ \t]*\n((?:[^\n]*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const NAMED_VALUES = ['stacks', 'problemTypes', 'categories'];
/** UTF-16 takes up to four bytes for a character, and front matter comes on top. */
const MAX_BYTES = 8 * LIMITS.playbook;

const plain = (key: string) => key.toLowerCase().replace(/[\s_-]/g, '');

function fieldsOf(name: string, frontMatter: string): Map<string, unknown> {
  // With this schema every value is text, so the keywords 404 and "no" stay what they were.
  const document = parseDocument(
    frontMatter.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length)),
    { schema: 'failsafe' },
  );
  const [error] = document.errors;
  if (error) {
    const line = (error.linePos?.[0].line ?? 0) + 1;
    throw new ApiError('invalid', `${name}: the front matter is not valid YAML at line ${line}.`);
  }
  const fields: unknown = document.toJS();
  return new Map(
    Object.entries(fields && typeof fields === 'object' ? fields : {}).map(([key, value]) => [plain(key), value]),
  );
}

/** Stacks are spelt with dashes, and the other names with underscores. */
function nameOf(key: string, entry: string): string {
  const words = entry.trim().toLowerCase();
  return key === 'stacks' ? words.replace(/\s+/g, '-') : words.replace(/[\s-]+/g, '_');
}

function triggersOf(fields: Map<string, unknown>) {
  return Object.fromEntries(
    Triggers.keyof().options.map((key) => {
      const value = fields.get(plain(key)) ?? (key === 'keywords' ? fields.get('triggers') : null) ?? [];
      const list: unknown = typeof value === 'string' ? value.split(',').filter((entry) => entry.trim()) : value;
      if (!Array.isArray(list) || !NAMED_VALUES.includes(key)) return [key, list];
      return [key, list.map((entry) => nameOf(key, String(entry)))];
    }),
  );
}

/** A Markdown file as a playbook. Its front matter may give a title and triggers; other fields are passed over. */
export function readPlaybook(name: string, bytes: Uint8Array): PlaybookInput {
  if (bytes.length > MAX_BYTES) {
    throw new ApiError(
      'too_large',
      `${name} is longer than the limit of ${LIMITS.playbook} characters for a playbook.`,
    );
  }
  const text = decodeText(bytes).replace(/\r\n?/g, '\n').trimStart();
  if (text.includes('\0')) throw new ApiError('invalid', `${name} is not a text file.`);
  const [head = '', frontMatter = ''] = FRONT_MATTER.exec(text) ?? [];
  if (!head && /^---[ \t]*\n\w+:/.test(text))
    throw new ApiError('invalid', `${name}: the front matter has no closing "---".`);

  const fields = fieldsOf(name, frontMatter);
  const body = text.slice(head.length).trim();
  const title = fields.get('title') || fields.get('name') || /^# +(.+)/.exec(body)?.[1] || name.replace(/\.\w+$/, '');
  const { data, error } = PlaybookInput.safeParse({ title, body, triggers: triggersOf(fields) });
  if (data) return data;
  const problems = error.issues.map(
    ({ path, message }) => `${String(path.findLast((part) => typeof part === 'string'))}: ${message}`,
  );
  throw new ApiError('invalid', `${name}: ${problems.join('; ')}.`);
}
