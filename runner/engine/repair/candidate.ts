import type { Edit, Sources } from '@/runner/syntax/edit';
import type { Family } from '@/runner/ecosystems/kit/repair/templates/template';

/** A change that might be the fix. */
export interface Candidate {
  edits: Edit[];
  origin: Family | 'undo';
  file: string;
  line: number;
  /** The code that it replaces and what replaces it, where it is one short change. */
  before: string;
  after: string;
  /** At how many other places the same replacement is made. */
  copies?: number;
  /** Words for a change that its code does not describe. */
  title?: string;
  approach?: string;
  /** The runs that show it to keep what the culprit added. It then counts as an undo, of the harm alone. */
  keeps?: string;
  /** How often real fixes look like this, from 0 to 1. */
  prior: number;
  /** The prior, weighed by how suspect its place is. The search goes by this. */
  weight: number;
}

export const keyOf = ({ edits }: Pick<Candidate, 'edits'>) =>
  JSON.stringify(edits.map(({ file, start, end, text }) => [file, start, end, text]).sort());

const numbersIn = (code: string) => code.match(/\b\d+\b/g)?.length ?? 0;

/** Whether it changes a number, or adds or subtracts one. Some such edit gets nearly any one example past a comparison. */
export const isNudge = ({ origin, before, after }: Candidate) =>
  origin === 'bound' && numbersIn(after) >= numbersIn(before);

/** How many lines the edits change, counting a replaced line once. */
export async function sizeOf(edits: readonly Edit[], sources: Sources): Promise<number> {
  const touched = new Set<string>();
  let added = 0;
  for (const { file, start, end, text } of edits) {
    const source = await sources(file);
    const replaced = source.slice(start, end);
    const [removed = 0, inserted = 0] = [replaced, text].map((part) => part.split('\n').length - 1);
    const lineStart = start === 0 ? 0 : source.lastIndexOf('\n', start - 1) + 1;
    if (removed + inserted === 0) touched.add(`${file}:${lineStart}`);
    else {
      // An edit of whole lines gives the rest of the line in which it ends back as it was, or what stood before it.
      const [head, tail] = [source.slice(lineStart, start), source.slice(end, end + 500).split('\n', 1)[0]];
      const [was, becomes] = [replaced, text].map((part) => (head + part + tail).split('\n'));
      const keepsOne = was?.[0] === becomes?.[0] || was?.at(-1) === becomes?.at(-1);
      added += Math.max(removed, inserted) + (keepsOne ? 0 : 1);
    }
  }
  return touched.size + added;
}
