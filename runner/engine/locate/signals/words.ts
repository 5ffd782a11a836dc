import { withoutStackTraces } from '@/runner/engine/stack-traces';
import { functionName, isComment, isFunction, lineOf } from '@/runner/syntax';
import type { CodeLine } from '../code-lines';
import { wordsOf } from '@/lib/domain/text/words';
import type { Signal } from './signal';

export interface ReportWords {
  title: string;
  text: string;
}

/** BM25's customary constants. */
const [K1, B] = [1.2, 0.75];

/** The comments that stand directly over a line. */
function commentsOver({ node, line }: CodeLine): string[] {
  const startingHere = node ? [node, ...node.ancestors()].filter((outer) => lineOf(outer) === line) : [];
  const comments: string[] = [];
  let before = startingHere.map((outer) => outer.prev()).findLast(Boolean);
  for (; before && isComment(before); before = before.prev()) comments.push(before.text());
  return comments;
}

/** A line is about what it says, what the comment over it says, and what its function is called. */
function wordsAround(line: CodeLine): string[] {
  const named = line.fn && [line.fn, ...line.fn.ancestors()].filter(isFunction).find(functionName);
  return [...wordsOf([line.text, ...commentsOver(line), named && functionName(named)].join(' ')).keys()];
}

/**
 * The words that a line shares with the report, scored as a search engine would (BM25): each is worth more the fewer
 * lines have it, less in a long line, and double if it is in the title. The frames already speak for a stack trace.
 */
export function wordSignal(lines: readonly CodeLine[], report: ReportWords): Signal {
  const inTitle = wordsOf(report.title);
  const inReport = wordsOf(`${report.title}\n${withoutStackTraces(report.text)}`);
  const texts = lines.map((line) => ({ line, stems: wordsAround(line) }));
  const all = texts.flatMap(({ stems }) => stems);
  const counts = new Map<string, number>();
  for (const stem of all) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  // A lone line's words would all be as common as can be.
  const among = Math.max(2, lines.length);
  const worth = (stem: string) => (inTitle.has(stem) ? 2 : 1) * Math.log(among / (counts.get(stem) ?? 1));

  return texts.flatMap(({ line, stems }) => {
    const shared = stems.filter((stem) => inReport.has(stem)).sort((a, b) => worth(b) - worth(a));
    if (shared.length === 0) return [];
    const length = (stems.length * lines.length) / all.length;
    const weight = shared.reduce((sum, stem) => sum + worth(stem), 0) / (1 + K1 * (1 - B + B * length));
    const quoted = shared.slice(0, 3).map((stem) => `“${inReport.get(stem)}”`);
    return { at: line, weight, reason: `It matches the report’s ${quoted.join(', ')}.` };
  });
}
