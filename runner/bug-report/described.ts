import type { Outcome } from './claim';
import type { Cursor } from './cursor';
import { isCall } from './tokens';
import { ACCEPTED, CONTAINS, COUNTS, ERROR_NAME, HANGS, PLACES, REFUSED, THROWS } from './words';

export interface Clause {
  /** The clause says what should happen. */
  isExpected: boolean;
  negated: boolean;
  /** A value could come next. */
  awaitsValue: boolean;
}

const BETTER = /\b(?:better|clear|clearer|helpful|descriptive|meaningful|proper|useful|friendly|sensible|specific)\b/;

const MISSES_ERROR =
  /^(?:(?:doesn't|does not|fails to|no longer) (?:throw|raise)|no (?:error|exception) is (?:thrown|raised))/;

function errorAt(here: Cursor, { isExpected, negated }: Clause): Outcome | null {
  const word = here.word();
  const name = ERROR_NAME.exec(here.verbatim(6).slice(0, 400))?.[0] ?? null;
  const better = BETTER.test(`${here.word(-1)} ${here.ahead()}`);
  if (negated) return null;
  // "Should be rejected" may as well mean that it returns false, and "should handle the error" that there is none.
  const isDemanded =
    /^(?:throw|raise)/.test(word) ||
    name !== null ||
    better ||
    /^an (?:error|exception)$/.test(`${here.word(-1)} ${word}`);
  if (isExpected && (!isDemanded || /^\S+ (?:\S+ )?(?:should|must|is) (?:not|never)|^\S+ shouldn't/.test(here.ahead())))
    return null;
  // "A `ValueError` or the like" leaves the class open.
  const isOpen = isExpected && (here.word(-1) === 'either' || /^(?:\S+ ){1,4}or\b/.test(here.ahead()));
  return { kind: 'error', name: isOpen ? null : name, message: null, ...(better && { better }) };
}

function sameAt(here: Cursor): Outcome {
  const ahead = here.ahead();
  if (/\b(?:input|original|put in|passed)\b|^same \w+ back/.test(ahead)) return { kind: 'input' };
  const marked = here.nextMarked(7);
  const place = ahead.split(' ').flatMap((word) => PLACES.get(word) ?? [])[0];
  if (marked && isCall(marked.text)) return { kind: 'same', other: { code: marked.text } };
  return { kind: 'same', other: place === undefined ? null : { place } };
}

/** What a word says of a result only if that is of a certain kind. The sentence may go on to spell it out. */
export function propertyAt(here: Cursor, { isExpected, negated }: Clause): Outcome | null {
  const [word, next] = [here.word(), here.word(1)];
  const count = /^\d{1,4}$/.test(word) ? Number(word) : COUNTS.get(word);
  if (count !== undefined && !negated && /^[a-z]{3,20}$/.test(next))
    return { kind: 'count', count, things: next.replace(/e?s$|e$/, '') };
  if (!isExpected && MISSES_ERROR.test(here.ahead())) return { kind: 'verdict', accepted: false, byError: true };
  // "Should fail on invalid input" says one thing, not two.
  const isSaidOfIt = /^(?:should(?:n't)?|must|to|be|is|are|as|not|also|still|considered|a|an|it)$/.test(here.word(-1));
  if (!isExpected || !(isSaidOfIt || next === '') || !(ACCEPTED.has(word) || REFUSED.has(word))) return null;
  return { kind: 'verdict', accepted: ACCEPTED.has(word) !== negated };
}

/** An outcome that the words from here on describe and do not spell out. */
export function describedAt(here: Cursor, clause: Clause): Outcome | null {
  const word = here.word();
  if (
    THROWS.has(word) ||
    ((clause.awaitsValue || !clause.isExpected) && /^[a-z]{1,60}(?:error|exception)(?::|$)/.test(word))
  )
    return errorAt(here, clause);
  if (HANGS.has(word) || /^never (?:returns|finishes|ends|terminates|resolves|settles)/.test(here.ahead()))
    return { kind: 'hang' };
  if (!clause.isExpected) return null;
  const marked = here.nextMarked(4);
  if (CONTAINS.has(word) && marked) return { kind: 'contains', text: marked.text, wanted: !clause.negated };
  if (clause.negated) return null;
  if (
    /^(?:original (?:object|value|string|input|text|data|array|list|number|\w+ back)|unchanged|untouched|round-?trip|input back)/.test(
      here.ahead(),
    )
  )
    return { kind: 'input' };
  // "Should work the same way" does not mean that it gives the same value.
  return clause.awaitsValue && /^(?:same|identical)\b(?! way| kind| format| type| shape)/.test(here.ahead())
    ? sameAt(here)
    : null;
}
