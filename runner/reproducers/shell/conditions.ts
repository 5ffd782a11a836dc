/** Each expectation as a shell condition on `$output` and `$status`. */
import { languagesWith } from '@/runner/ecosystems';
import type { Expectation } from '@/runner/ecosystems/kit/reproduce/capability';
import { withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { compact } from './response';

/** A number at either end of the text must be the whole number: `5` is not in `15` or in `5.50`. */
export function has(text: string): string {
  const before = /^\d/.test(text) ? ['[!0-9.-]', '[!0-9].', '[0-9a-zA-Z]-'] : [''];
  const after = /\d$/.test(text) ? ['[!0-9.]', '.[!0-9]'] : [''];
  const patterns = before.flatMap((start) => after.map((end) => `*${start}${quote(text)}${end}*`));
  return `case " $output " in ${patterns.join(' | ')}) true ;; *) false ;; esac`;
}

/** Whether the command ran at all. Code that does not load fails too, but not in the way that anybody expects. */
export function commandRan(): string {
  const loadErrors = languagesWith('commandLine').flatMap(({ loadError }) => loadError ?? []);
  return `[ "$status" -lt 126 ] && ! printf '%s\\n' "$output" | grep -qE ${quote(loadErrors.join('|'))}`;
}

const filtered = (filter: string, text: string) => `[ "$(printf '%s\\n' "$output" | ${filter})" = ${quote(text)} ]`;

function equals(text: string, isBody: boolean): string {
  const isJson = isBody && compact(` ${text}`) !== ` ${text}`;
  if (isJson) return filtered(String.raw`sed -E 's/("([^"\\]|\\.)*")|[[:space:]]+/\1/g' | tr -d '\n'`, compact(text));
  return `[ "$output" = ${quote(text.replace(/\n+$/, ''))} ]`;
}

/** `isBody` says that the output is the body of a reply. */
export function conditionFor(expectation: Expectation, isBody: boolean): string {
  switch (expectation.kind) {
    case 'contains':
      return expectation.wanted ? has(expectation.text) : `[ "$status" -eq 0 ] && ! ${has(expectation.text)}`;
    case 'throws': {
      const { message, unlike } = expectation;
      return [`[ "$status" -ne 0 ] && ${commandRan()}`, message && has(message), unlike && `! ${has(unlike)}`]
        .filter(Boolean)
        .join(' && ');
    }
    case 'equals':
      return equals(expectation.literal.replace(/^(['"])(.*)\1$/s, '$2'), isBody);
    case 'reads': {
      const { view, text } = expectation;
      if (view === 'shown') return filtered(`tr -d "[:space:]'\\""`, withoutLayout(text));
      const isTrimmed = (view === 'lines' || view === 'trimmed') && !isBody;
      return isTrimmed
        ? filtered("sed 's/[[:space:]]*$//'", text.trimEnd().replace(/[ \t]+$/gm, ''))
        : equals(text, isBody);
    }
  }
}
