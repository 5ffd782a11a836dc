import { ECOSYSTEMS } from '@/runner/ecosystems';
import { EXAMPLE_ENDS, EXAMPLE_STARTS } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type { SnippetDetails } from './details';

/** Only a quoted delimiter keeps the shell from rewriting the text. */
const OPENING = /<<\s?(['"])(\w+)\1/;
/** A command that sets no folder and no variable, and loads nothing. */
const PLAIN_COMMAND = /^(?:exec )?(\w+)(?: --input-type=\w+)?(?: -)? <<\s?['"]\w+['"](?: \|\| exit 1)?$/;

const isComment = (line: string) => /^\s*(?:#|$)/.test(line);
const isIdle = (line: string) => isComment(line) || /^\s*set -\w+$/.test(line);

/** A script that was written from a report marks the reporter's own code. */
function exampleIn(source: string): SnippetDetails['example'] {
  const [start, end] = [source.indexOf(EXAMPLE_STARTS), source.lastIndexOf(EXAMPLE_ENDS)];
  return start >= 0 && end > start ? { start, end: end + EXAMPLE_ENDS.length } : null;
}

/** Null unless the script ends by handing one here-document to an interpreter that an ecosystem knows. */
export function recogniseSnippet(script: string): SnippetDetails | null {
  const raw = script.split('\n');
  const lines = raw.map((line) => line.replace(/\r$/, ''));
  const opening = lines.findIndex((line) => !isComment(line) && OPENING.test(line));
  const command = lines[opening] ?? '';
  const closing = lines.indexOf(OPENING.exec(command)?.[2] ?? '', opening + 1);
  if (opening < 0 || closing <= opening + 1) return null;

  const start = raw.slice(0, opening + 1).join('\n').length + 1;
  const source = raw.slice(opening + 1, closing).join('\n');
  const layout = { program: { start, end: start + source.length }, example: exampleIn(source) };
  const compiled = ECOSYSTEMS.find(({ reproduce }) => reproduce?.compiledTag === lines[closing]);
  if (compiled && layout.example) return { ecosystem: compiled.name, ...layout, replaceable: false, fitsTest: false };
  // Where more commands follow, the script's verdict is not the program's alone.
  if (!lines.slice(closing + 1).every(isComment)) return null;

  const interpreter = lines.slice(0, opening).every(isIdle) ? PLAIN_COMMAND.exec(command)?.[1] : undefined;
  for (const { name, repair, reproduce } of ECOSYSTEMS) {
    const replaceable = repair?.interpreter?.command.test(command) ?? false;
    const isPlain = interpreter !== undefined && (reproduce?.interpreter?.test(interpreter) ?? false);
    if (!replaceable && !isPlain) continue;
    return {
      ecosystem: name,
      ...layout,
      replaceable,
      fitsTest: isPlain && !reproduce?.endsProcess?.test(source),
    };
  }
  return null;
}
