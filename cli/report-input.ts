/** A report, a reproducer and a patch, as the commands take them. */
import { LIMITS } from '@/lib/domain/defaults';
import { normalizePatch } from '@/lib/domain/patch';
import { suppliedReproducer } from '@/lib/domain/investigation/reproducer-script';
import { Failure } from './failure';
import { oneLine } from './output';
import { readText } from './read-input';

const MAX_TITLE_LENGTH = 120;

export function shortened(text: string, length: number): string {
  const marks = [...oneLine(text)];
  return marks.length <= length
    ? marks.join('')
    : `${marks
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`;
}

/** A short first line that stands apart is the title and no more. Any other is also the start of the description. */
export function splitReport(text: string): { title: string; description: string } {
  const whole = text.replace(/\r\n?/g, '\n').trim();
  const [first = '', second, ...rest] = whole.split('\n');
  const named = whole.split('\n').find((line) => !/^\s*(?:```.*|[-=\s]*)$/.test(line)) ?? '';
  const title = shortened(named.replace(/^#+\s/, ''), MAX_TITLE_LENGTH);
  const isTitleOnly = named === first && first.length <= MAX_TITLE_LENGTH && second?.trim() === '';
  return { title, description: isTitleOnly ? rest.join('\n').replace(/^\s*\n/, '') : whole };
}

/** From the words of the command line, a file, or standard input. */
export async function readReport(words: string[], file: string | undefined, mayBeEmpty = false): Promise<string> {
  if (file !== undefined && words.length > 0)
    throw new Failure('usage', 'Give the report as text or by --file, not both.');
  const piped = words.join() === '-' || (words.length === 0 && !process.stdin.isTTY);
  const from = file ?? (piped ? '-' : null);
  const text = from === null ? words.join(' ') : await readText(from, LIMITS.text);
  if (text.trim() === '' && !mayBeEmpty)
    throw new Failure('usage', 'The report is empty. Give it as text, by --file, or on standard input.');
  return text.replace(/\r\n?/g, '\n').trim();
}

export async function readReproducer({ reproducer: file, command }: { reproducer?: string; command?: string }) {
  const reproducer = file === undefined ? undefined : await readText(file, LIMITS.reproducer);
  if (reproducer?.trim() === '') throw new Failure('usage', `${file} is empty.`);
  return suppliedReproducer({ reproducer, command });
}

export async function readPatch(file: string): Promise<string> {
  const read = normalizePatch(await readText(file, LIMITS.patch));
  if ('problem' in read) throw new Failure('usage', `${file === '-' ? 'Standard input' : file}: ${read.problem}`);
  return read.patch;
}
