/** Many reports show only a document and what came of it. The project's docs and tests show what it is handed to. */
import type { ReadReport } from '@/runner/bug-report/read-report';
import { commonMatches } from '@/runner/ecosystems/kit/reproduce/project-search';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

const MAX_CALLS = 4;
const CALL = '[A-Za-z_$][A-Za-z0-9_$.]*\\([^)]';
const READS_TEXT =
  /^(?:parse|(?:safe_?)?load|render|compile|format|convert|transform|evaluate|tokenize|lex|minify)s?$|^mark|html$/i;
const NOT_THE_PROJECT =
  /^(?:self|this|console|JSON|json|assert\w*|expect|t|test|it|describe|require|print|str|list|len)\b/;

/** The functions that may take the report's document: those that the report names, and then those that read text. */
export async function usualCalls(
  project: ProjectAtBase,
  { title, mentions, documents }: ReadReport,
): Promise<string[]> {
  if (documents.length === 0) return [];
  const found = await Promise.all(
    [[':(icase)readme*'], [':(icase)*test*', 'doc*']].map((paths) => commonMatches(project, CALL, paths)),
  );
  const names = [...new Set(found.flat().map((call) => call.slice(0, call.indexOf('('))))].filter(
    (name) => /^[\w$]+(?:\.\w+)?$/.test(name) && !NOT_THE_PROJECT.test(name),
  );
  const spans = mentions.map(({ text }) => text).filter((text) => /^[\w$.]{1,80}(?:\(\))?$/.test(text));
  const named = new Set(
    [title.slice(0, 300), ...spans]
      .join(' ')
      .toLowerCase()
      .split(/[^\w$]+/),
  );
  const lastOf = (name: string) => name.slice(name.lastIndexOf('.') + 1);
  const told = names.filter((name) => lastOf(name).length > 3 && named.has(lastOf(name).toLowerCase()));
  return [...new Set([...told.slice(0, 2), ...names.filter((name) => READS_TEXT.test(lastOf(name)))])].slice(
    0,
    MAX_CALLS,
  );
}
