import { isMap, isNode, isScalar, LineCounter, parseDocument, type Document } from 'yaml';
import type { z } from 'zod';
import { ProjectConfig } from '@/lib/contracts/project-config';
import { decodeText } from '@/lib/domain/text/decode-text';
import { LIMITS } from '@/lib/domain/defaults';
import { Blocked } from '../job/blocked';

const SHOWN_PROBLEMS = 3;

/** Reads a `.inquest.yml`. Throws `Blocked`, naming the line and the key of what is wrong with it. */
export function parseConfigFile(name: string, bytes: Buffer): ProjectConfig {
  const text = decodeText(bytes);
  const refuse = (problem: string) => new Blocked(`${name}${problem}. Correct it in the repository, then try again.`);
  if (text.length > LIMITS.text) throw refuse(` is longer than the limit of ${LIMITS.text} characters`);

  const lineCounter = new LineCounter();
  // Wikis and chat tools turn spaces into no-break spaces, which neither YAML nor a shell takes for spaces.
  const document = parseDocument(text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' '), {
    lineCounter,
    merge: true,
    logLevel: 'error',
    prettyErrors: false,
  });
  const lineAt = (offset: number) => `, line ${lineCounter.linePos(offset).line}: `;
  const [syntax] = document.errors;
  if (syntax) throw refuse(`${lineAt(syntax.pos[0])}this is not valid YAML (${syntax.message})`);
  keepEnvironmentAsWritten(document);

  let value: unknown;
  try {
    value = document.toJS() ?? {};
  } catch (error) {
    throw refuse(` is not valid YAML (${(error as Error).message})`);
  }
  const parsed = ProjectConfig.safeParse(value);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.flatMap(describe).slice(0, SHOWN_PROBLEMS);
  throw refuse(problems.map(({ path, problem }) => lineAt(offsetOf(document, path)) + problem).join(`. ${name}`));
}

/** `VERSION: 1.10` and `MODE: 0755` are text to a program; as numbers they would become 1.1 and 755. */
function keepEnvironmentAsWritten(document: Document): void {
  const env = isMap(document.contents) && document.get('env', true);
  for (const { value } of isMap(env) ? env.items : []) {
    if (isScalar(value)) value.value = value.source ?? value.value;
  }
}

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
};

function describe(issue: z.core.$ZodIssue): { path: PropertyKey[]; problem: string }[] {
  const about = (path: PropertyKey[], problem: string) => ({
    path,
    problem: `${path.length > 0 ? `"${path.join('.')}"` : 'the file'} ${problem}`,
  });
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key) => about([...issue.path, key], 'is not a setting'));
    case 'invalid_type':
      return [about(issue.path, `must be ${KINDS[issue.expected] ?? 'a set of "key: value" lines'}`)];
    case 'invalid_key':
      return [about(issue.path, 'is not a valid name here')];
    default:
      return [about(issue.path, /^[a-z]/.test(issue.message) ? issue.message : `is not valid (${issue.message})`)];
  }
}

/** Where the key is written or, if it is missing, the nearest one above it. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const above = path.slice(0, -1);
  const parent = above.length > 0 ? document.getIn(above, true) : document.contents;
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
    : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, above);
}
