import { posix } from 'node:path';
import { z } from 'zod';

export const TextEdit = z.object({
  file: z.string().describe('From the repository’s root.'),
  find: z.string().describe('Text that stands exactly once in the file. Empty to write the whole file.'),
  replace: z.string(),
});
export type TextEdit = z.infer<typeof TextEdit>;

export const repositoryPath = (path: string) => posix.normalize(path.trim());

/** `line` is where the change begins. Models write LF, whatever the file has. */
export function replaceOnce(
  source: string | null,
  { file, ...edit }: TextEdit,
): { text: string; line: number } | { problem: string } {
  if (edit.find === '') return { text: edit.replace, line: 1 };
  if (source === null) return { problem: `The repository has no file ${file}.` };
  const fit = (text: string) => (source.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text);
  const [find, replace] = [fit(edit.find), fit(edit.replace)];
  const at = source.indexOf(find);
  if (at === -1) return { problem: `The text to find is not in ${file}.` };
  if (source.includes(find, at + 1)) return { problem: `The text to find stands more than once in ${file}.` };
  let same = 0;
  while (same < find.length && find[same] === replace[same]) same++;
  return {
    text: source.slice(0, at) + replace + source.slice(at + find.length),
    line: source.slice(0, at + same).split('\n').length,
  };
}
