import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';

/** Enough for any honest answer, and so a bound on the search. */
const READ_OF_END = 300_000;
const MAX_TRIED = 200;

/** Agents wrap their JSON in prose and fences. It is the outermost object that ends last. */
function lastObjectIn(said: string): unknown {
  const text = said.slice(-READ_OF_END);
  const starts = [...text.matchAll(/\{(?=\s*")/g)].map(({ index }) => index).slice(-MAX_TRIED);
  let last = { end: -1, value: undefined as unknown };
  for (const start of starts) {
    if (start < last.end) continue;
    const end = endOfObject(text, start);
    const value = end === -1 ? undefined : parseJson(text.slice(start, end));
    if (value !== undefined) last = { end, value };
  }
  return last.value;
}

function endOfObject(text: string, start: number): number {
  for (let [at, depth, inString] = [start, 0, false]; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (!inString && character === '{') depth++;
    else if (!inString && character === '}' && --depth === 0) return at + 1;
  }
  return -1;
}

export function readAnswer<Answer>(said: string, shape: z.ZodType<Answer>): { answer: Answer } | { problem: string } {
  const value = lastObjectIn(said);
  if (value === undefined) return { problem: said.trim() ? 'It holds no valid JSON object.' : 'It is empty.' };
  const result = shape.safeParse(value);
  if (result.success) return { answer: result.data };
  const problems = result.error.issues
    .slice(0, 10)
    .map(({ path, message }) => `${z.core.toDotPath(path) || 'the object'}: ${message}`);
  return { problem: `It does not fit the schema (${problems.join('; ')}).` };
}
