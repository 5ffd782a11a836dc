import type { Point, Program, TextCheck } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { LAYOUT } from '@/runner/ecosystems/kit/reproduce/compiled/values';
import { quote, textOf } from './dialect';

function viewOf(text: string, view: TextCheck['view']): string {
  const without = (pattern: string) => `regexp.MustCompile(\`${pattern}\`).ReplaceAllString(${text}, "")`;
  if (view === 'shown') return without(LAYOUT);
  if (view === 'lines') return without(String.raw`\s+\z|(?m:[ \t\r]+$)`);
  return view === 'trimmed' ? String.raw`strings.TrimRight(${text}, " \t\r\n")` : text;
}

/** How a test whose `*testing.T` has this name checks things. */
export const checksWith = (test: string, usesTestify: boolean): Pick<Program, 'check' | 'expectError'> => ({
  check(point: Point, form, { view, texts }) {
    const mayBeNil = texts.includes('<nil>') && (form === 'string' || form === 'bytes');
    const got = viewOf(textOf(point, mayBeNil ? 'other' : form), view);
    const [wanted = '', ...others] = texts.map(quote);
    const testify = view === 'contains' ? 'Contains' : view === 'lacks' ? 'NotContains' : null;
    if (usesTestify && testify) return `assert.${testify}(${test}, ${got}, ${wanted})`;
    if (usesTestify && others.length === 0) return `assert.Equal(${test}, ${wanted}, ${got})`;
    const fails = testify
      ? `${view === 'contains' ? '!' : ''}strings.Contains(got, ${wanted})`
      : [wanted, ...others].map((text) => `got != ${text}`).join(' && ');
    const want = { Contains: 'want it to hold', NotContains: 'want it to lack', equal: 'want' }[testify ?? 'equal'];
    return `if got := ${got}; ${fails} {\n${test}.Errorf("got %q, ${want} %q", got, ${wanted})\n}`;
  },
  expectError(statements, { message, unlike }) {
    const holds = (text: string) => `strings.Contains(fmt.Sprint(failure), ${quote(text)})`;
    const fails = ['failure == nil', message && `!${holds(message)}`, unlike && holds(unlike)].filter(Boolean);
    return `failure := func() (failure interface{}) {
defer func() {
if crash := recover(); crash != nil {
failure = crash
}
}()
${statements}
return nil
}()
if ${fails.join(' || ')} {
${test}.Fatalf("got %v, want ${unlike || message ? 'another' : 'an'} error", failure)
}`;
  },
});
