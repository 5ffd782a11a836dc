import type { Role } from './claim';

export interface Label {
  /** Null for a section about something else; `aside` for one whose code is not the example. */
  role: Role | 'aside' | null;
  /** What follows on the same line. */
  rest: string;
}

const NOUN = '(?: (?:results?|outputs?|values?|behaviou?r|outcome|return(?: value)?))?';
const SECTIONS: readonly (readonly [Label['role'], RegExp])[] = [
  [
    'expected',
    new RegExp(
      `^(?:(?:the |my )?(?:expected|expect|expecting|expectation|desired|wanted|want|correct|should be)${NOUN}|what (?:did you|do you|i|we) expect.*|what should.*|(?:what is|describe) the (?:expected|desired).*|erwartet.*|attendu|esperado|期望.*|预期.*)$`,
    ),
  ],
  [
    'actual',
    new RegExp(
      `^(?:(?:the |but )?(?:actual|actually|current|observed|received|got|gives|returns|prints|results?|outputs?|error|instead)${NOUN}|what (?:actually )?happen.*|what (?:did|do) you (?:see|get).*|what (?:i|we) (?:got|get|see).*|(?:what is|describe) the (?:actual|current).*|tatsächlich.*|obtenu|obtenido|实际.*)$`,
    ),
  ],
  ['aside', /^(?:(?:possible|suggested|proposed|potential|my) )?(?:workarounds?|fix|solution|patch|cause|root cause)$/],
];

/** Templates word their headings freely: "Expected/desired outcome", "What is actually happening?", "Stack trace". */
function roleOfHeading(name: string): Role | null {
  if (!/^[a-z /'-]{1,60}$/.test(name)) return null;
  const isExpected = /\b(?:expect(?:ed|ations?)?|desired)\b/.test(name) && !/\b(?:not|as)\b/.test(name);
  const isActual = /\b(?:actual(?:ly)?|observed|traceback|stack ?trace|error (?:message|output|log))\b/.test(name);
  return isExpected === isActual ? null : isExpected ? 'expected' : 'actual';
}

/** Reads "### Expected", "**Actual:** 3" and the like. */
export function readLabel(line: string): Label | null {
  const [lead = ''] = /^[\s#>*_+-]{0,12}(?:\d{1,2}\. )?[*_]{0,3}/.exec(line) ?? [];
  const body = line.slice(lead.length);
  const colon = body.slice(0, 70).search(/[:：]/);
  if (colon < 0 && body.length > 70) return null;
  const name = (colon < 0 ? body : body.slice(0, colon))
    .replace(/[*_?\p{Extended_Pictographic}\uFE0F]|\(.*\)|[#.]+$/gu, '')
    .trim()
    .toLowerCase();
  const rest =
    colon < 0
      ? ''
      : body
          .slice(colon + 1)
          .replace(/^[*_]{1,3}(?=\s|$)/, '')
          .trim();
  const section = SECTIONS.find(([, pattern]) => pattern.test(name));
  if (section) return { role: section[0], rest };
  const isHeading = lead.startsWith('#') || (lead.startsWith('**') && rest === '' && /\*\*:?$/.test(line.trimEnd()));
  const role = isHeading ? roleOfHeading(name) : null;
  if (role) return { role, rest };
  return isHeading ? { role: null, rest: body } : null;
}
