import { documentFor, type InputDocument } from '@/runner/bug-report/documents';
import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { CONTEXT_ENDS } from '@/runner/ecosystems/kit/reproduce/comments';

const MAX_FILES = 4;
const PATH = /(?<!from |import[ (]|require\(|\w)r?(['"])([\w./\\:~-]{1,200}\.\w{1,10})\1/g;

/** The code with each file that it names, and the report shows, written first. Null if there is none. */
export function withInputFiles(code: string, documents: InputDocument[], language: ReproduceLanguage): string | null {
  const variables = new Map<InputDocument, string>();
  const lines: string[] = [];
  const edited = code.replace(PATH, (literal, _quote, path: string) => {
    const document = documentFor(path, documents);
    if (!document || !language.writeFile || document.text.includes(literal) || lines.length >= MAX_FILES)
      return literal;
    const variable = variables.get(document) ?? `file${lines.length + 1}`;
    if (!variables.has(document))
      lines.push(language.writeFile(variable, path.split(/[\\/]/).at(-1) ?? path, `${document.text}\n`));
    variables.set(document, variable);
    return variable;
  });
  return lines.length > 0 ? [...lines, `${language.comment}${CONTEXT_ENDS}`, edited].join('\n') : null;
}
