import type { Edit } from '../edits/edit';
import type { Family } from '../edits/templates/site';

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
  /** How often real fixes look like this, from 0 to 1. */
  prior: number;
  /** The prior, weighed by how suspect its place is. The search goes by this. */
  weight: number;
}

export const keyOf = ({ edits }: Pick<Candidate, 'edits'>) =>
  JSON.stringify(edits.map(({ file, start, end, text }) => [file, start, end, text]).sort());

const linesIn = (text: string) => text.replace(/^\n|\n\s*$/g, '').split('\n').length;

/** How many lines the edits change, counting a replaced line once. */
export async function sizeOf(edits: readonly Edit[], sources: (file: string) => Promise<string>): Promise<number> {
  let size = 0;
  for (const { file, start, end, text } of edits)
    size += Math.max(linesIn((await sources(file)).slice(start, end)), linesIn(text));
  return size;
}
