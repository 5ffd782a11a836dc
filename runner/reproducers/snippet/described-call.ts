/** Puts together the call that a report only describes: a function's name in one place, and its input in another. */
import type { Candidate } from '../kit/candidates';
import type { Claim } from '@/runner/bug-report/claim';
import type { Mention, ReadReport } from '@/runner/bug-report/read-report';

const MAX_NAMES = 2;
const MAX_INPUT = 2000;
const NAME = /^[A-Za-z_$][\w$]{0,80}(?:\.[\w$]{1,80}){0,3}(?:\(\))?$/;
/** In a title, what has the looks of a function: `parse`, parse(), isHex or is_hex. */
const NAME_IN_TITLE = /(?<=`)[\w$.]{1,80}(?=`)|[\w$.]{1,80}(?=\(\))|\b[a-z][a-z\d.]{0,40}[A-Z_]\w{1,60}/g;

const codeOf = ({ subject }: Claim) => (subject && 'code' in subject ? subject.code : null);
const withoutBrackets = (name: string) => name.replace(/\(\)$/, '');

/** Text that is already a string or a collection goes in as it is. A number may be meant as either. */
function argumentsFor(text: string): string[] {
  if (/^(['"]).*\1$/.test(text)) return [text];
  return /^-?\d+(?:\.\d+)?$|^\[.*\]$|^\{.*\}$/.test(text) ? [text, JSON.stringify(text)] : [JSON.stringify(text)];
}

/** The input is in the sentence of the expectation, or stands alone or in a sentence about the result just before it. */
function inputOf(expected: Claim, mentions: Mention[], claims: Claim[]): Mention | undefined {
  const hasResult = ({ sentence }: Mention) => claims.some((claim) => claim.sentence === sentence);
  const near = mentions.filter(({ sentence }) => sentence <= expected.sentence && sentence >= expected.sentence - 2);
  return near.findLast((mention) => mention.bare || hasResult(mention));
}

export function describedCalls({ title, claims, mentions, snippets, inline }: ReadReport): Candidate[] {
  const expected = claims.find(
    ({ role, outcome }) => role === 'expected' && !(outcome.kind === 'value' && outcome.loose),
  );
  if (!expected) return [];
  const named = [...(title.slice(0, 300).match(NAME_IN_TITLE) ?? []), codeOf(expected) ?? ''];
  const names = [...new Set(named.filter((name) => NAME.test(name)).map(withoutBrackets))].slice(0, MAX_NAMES);
  const code = [...snippets.map(({ text }) => text), ...inline.filter((call) => !call.endsWith('()'))];

  return names.flatMap((name) => {
    const last = name.split('.').at(-1);
    if (code.some((text) => text.includes(`${last}(`))) return [];
    const others = mentions.filter(({ text }) => withoutBrackets(text).split('.').at(-1) !== last);
    const input = inputOf(expected, others, claims);
    if (!input || input.text.length > MAX_INPUT) return [];
    // Another span may be an option that the call needs, or the input itself, so then only an answer counts.
    const isSure = others.every(({ text, sentence }) => text === input.text || sentence > expected.sentence);
    const told = claims
      .filter((claim) => claim.role !== 'shown' && (isSure || claim.source === 'answer'))
      .map((claim) => ({ ...claim, subject: null, noun: null, distant: false }));
    return argumentsFor(input.text).map((argument) => ({
      code: `${name}(${argument})`,
      role: null,
      claims: told,
      inferred: true,
    }));
  });
}
