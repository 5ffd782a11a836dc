import type { Location } from '@/lib/contracts/evidence';
import type { Workspace } from '@/runner/workspace/types';

const TOKEN = /[A-Za-z_$][\w$]*|\d+|\S/g;
const KEYWORD =
  /^(?:if|else|elif|for|while|return|throw|raise|new|in|of|not|and|or|is|typeof|null|None|undefined|true|false|True|False)$/;

/** Shorter lines, such as `return x;`, are alike by chance. */
const MIN_TOKENS = 7;
const MAX_LINE = 400;

/** A line's tokens with its variables numbered in order of appearance. What it calls and reads keeps its name. */
function shapeOf(line: string): string[] {
  const tokens = line.replace(/[\s;{]$/, '').match(TOKEN) ?? [];
  const variables: string[] = [];
  return tokens.map((token, index) => {
    const named = tokens[index - 1] === '.' || tokens[index + 1] === '(' || KEYWORD.test(token);
    if (named || !/^[A-Za-z_$]/.test(token)) return token;
    if (!variables.includes(token)) variables.push(token);
    return `#${variables.indexOf(token)}`;
  });
}

/** Other lines that differ from this one only in layout and in the names of their variables. */
export async function samePattern({ repository, base }: Workspace, at: Location, line: string): Promise<Location[]> {
  const shape = shapeOf(line);
  const [anchor] = shape.filter((token) => /^[A-Za-z_$]/.test(token)).sort((a, b) => b.length - a.length);
  if (!anchor || shape.length < MIN_TOKENS || line.length > MAX_LINE) return [];
  return (await repository.search(base, [anchor]))
    .filter(({ text }) => text.length <= MAX_LINE && shapeOf(text.trimEnd()).join(' ') === shape.join(' '))
    .filter(({ file, line: number }) => file !== at.file || number !== at.line)
    .map(({ file, line: number }) => ({ file, line: number }));
}
