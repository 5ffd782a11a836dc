import type { EditorExpectation, EditorPoint } from '@/lib/contracts/editor';
import { oneLine, shorten } from '@/lib/domain/text/clip';

export function expectationInWords(expectation: EditorExpectation, { code }: EditorPoint): string {
  const quoted = (text: string) => `\`${shorten(oneLine(text), 200).replaceAll('`', "'")}\``;
  const subject = code ? quoted(code + (('part' in expectation && expectation.part) || '')) : 'The code';
  if (expectation.should === 'equal') return `${subject} should be ${quoted(expectation.value)}.`;
  if (expectation.should !== 'throw') return `${subject} should ${expectation.should === 'end' ? 'end' : 'not throw'}.`;
  const error = [expectation.name, expectation.message].filter(Boolean).join(': ');
  return `${subject} should throw${error && ` ${quoted(error)}`}.`;
}
