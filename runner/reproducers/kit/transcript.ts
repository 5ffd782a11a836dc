import { isStatement } from '@/runner/bug-report/blocks';
import { inAnyNotation } from '@/runner/bug-report/notation';
import { SHOWN_MARK } from '@/runner/ecosystems/kit/reproduce/comments';
import type { Prompts } from '@/runner/ecosystems/kit/reproduce/capability';

/** A program in which a prompt marks what a line prints, or after which a session goes on. Null for a plain session. */
export function codeOfMixed(text: string, syntax: { prompts?: Prompts; comment: string }): string | null {
  const { prompts, comment } = syntax;
  const lines = text.split('\n');
  const before = lines.slice(
    0,
    Math.max(
      0,
      lines.findIndex((line) => prompts?.first.test(line)),
    ),
  );
  const prints = (line = '') => inAnyNotation('showsResult', line);
  if (!prompts || !before.some((line) => isStatement(line) || prints(line))) return null;
  if (!prints(before.findLast((line) => line.trim()))) return `${before.join('\n')}\n${codeOfTranscript(text, syntax)}`;
  return lines.map((line) => line.replace(prompts.first, `${comment}${SHOWN_MARK}`)).join('\n');
}

/** Turns a session at a prompt into code, with each output in comments below its input. Null if there is no prompt. */
export function codeOfTranscript(
  text: string,
  { prompts, comment }: { prompts?: Prompts; comment: string },
): string | null {
  if (!prompts) return null;
  const lines = text.split('\n');
  const first = lines.findIndex((line) => prompts.first.test(line));
  if (first < 0) return null;
  const code: string[] = [];
  let typing = false;
  for (const line of lines.slice(first)) {
    const continues: boolean = typing && (prompts.more.test(line) || (code.at(-1)?.endsWith('\\') ?? false));
    const prompt: RegExp = continues ? prompts.more : prompts.first;
    typing = continues || prompt.test(line);
    if (typing) code.push(line.replace(prompt, ''));
    else if (line.trimStart().startsWith(`${comment} `) || line.trim() === '') code.push(line);
    else code.push(`${comment}${SHOWN_MARK}${line.replace(/^Out ?\[\d{1,5}\]: ?|^<[·•] |^=> /, '')}`);
  }
  return code.join('\n');
}
