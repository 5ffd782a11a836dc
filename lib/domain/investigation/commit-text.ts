/** The parts of a commit's message. Their texts must be on one line each. */
const WIDTH = 72;

export const asSentence = (text: string) => text.replace(/\.?$/, '.');

/** Later lines are indented, so that no wording can put a trailer or a comment at the start of one. */
export function commitParagraph(label: string, text: string): string {
  const lines = [`${label}:`];
  for (const word of text.split(' ')) {
    const last = lines.pop() ?? '';
    lines.push(...(last.length + word.length < WIDTH ? [`${last} ${word}`] : [last, `  ${word}`]));
  }
  return lines.join('\n');
}

export function commitSubject(text: string): string {
  const characters = [...text];
  return characters.length <= WIDTH ? text : `${characters.slice(0, WIDTH - 1).join('')}…`;
}
