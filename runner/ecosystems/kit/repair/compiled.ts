/** What the grammars of Go, Rust and Java have in common. */
import { parseJson } from '@/lib/domain/text/parse-json';
import type { SyntaxNode } from '@/runner/syntax';
import type { Check, Grammar } from './grammar';
import { patternChanges } from './templates/patterns';
import type { Template } from './templates/template';

/** Null for a string with an escape that JSON lacks. */
function readString(node: SyntaxNode): string | null {
  const text = node.text();
  const raw = /^`([^]*)`$/.exec(text)?.[1] ?? /^r(#*)"([^]*)"\1$/.exec(text)?.[2];
  const value = raw ?? parseJson(text);
  return typeof value === 'string' ? value : null;
}

export const COMPILED_GRAMMAR = {
  operators: [
    ['<', '<='],
    ['>', '>='],
    ['==', '!='],
    ['&&', '||'],
    ['+', '-'],
    ['+=', '-=', '='],
    ['<<', '>>'],
    ['*', '/', '%'],
    ['&', '|', '^'],
    ['<', '<=', '>', '>=', '==', '!='],
  ],
  not: (operand) => `!${operand}`,
  readString,
  writeString: (value) => JSON.stringify(value),
  // These serve a language whose values have no declared type, and whose inputs can be varied.
  empties: () => [],
  oddities: [],
  purpose: () => null,
} satisfies Partial<Grammar>;

export const wordsWith = (missing: string): Grammar['words'] => ({
  ...{ and: '&&', or: '||', equal: '==', unequal: '!=' },
  ...{ true: 'true', false: 'false', null: missing },
});

/** An `if` with braces. `head` puts the condition as the language wants it, and `end` ends a statement. */
export const bracedWhen =
  (head: (condition: string) => string, end: string): Grammar['when'] =>
  (condition, statement, margin, { indent, newline }) =>
    `if ${head(condition)} {${newline}${margin}${indent}${statement.replace(/;?$/, end)}${newline}${margin}}`;

/** For a value that is divided by, or that is an index. */
export const numberChecks = (value: string): Check[] => [
  { fit: `${value} != 0`, unfit: `${value} == 0`, weight: 0.9, when: /[/%] ?§(?![.[(])/ },
  { fit: `${value} > 0`, unfit: `${value} <= 0`, weight: 0.6, when: /§ ?- ?\d/ },
];

/** Changes a string that is given to a call which `compiles` matches the start of. */
export const regexTemplate = (compiles: RegExp): Template =>
  function* (node, context) {
    const isPattern = context.is(node, 'string') && compiles.test(node.parent()?.parent()?.text().slice(0, 200) ?? '');
    const pattern = isPattern ? readString(node) : null;
    const [, opening, closing] = /^(`|r#*")[^]*?(`|"#*)$/.exec(node.text()) ?? [];
    for (const { pattern: text, prior } of pattern ? patternChanges(pattern, context.inputs) : []) {
      if (!text || (closing && text.includes(closing))) continue;
      yield { change: closing ? opening + text + closing : JSON.stringify(text), prior, family: 'pattern' };
    }
  };
