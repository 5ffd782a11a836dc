export interface Block {
  heading: RegExpExecArray;
  /** The index of the heading's line. */
  at: number;
  body: string[];
}

/** Headings are short, which also keeps every pattern's work on a line small. */
const MAX_HEADING_LENGTH = 1500;

/** Each heading with the lines that follow it, up to the next heading or a line that `ends` them. */
export function blocksOf(lines: readonly string[], heading: RegExp, ends: RegExp): Block[] {
  const blocks: Block[] = [];
  let open: Block | null = null;
  for (const [at, line] of lines.entries()) {
    const start = line.slice(0, MAX_HEADING_LENGTH).trimEnd();
    const match = heading.exec(start);
    if (match) blocks.push((open = { heading: match, at, body: [] }));
    else if (ends.test(start)) open = null;
    else open?.body.push(line);
  }
  return blocks;
}
