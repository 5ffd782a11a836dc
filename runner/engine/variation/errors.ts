/** An error without the names and values in it, which vary with the input. */
export const kindOf = (error: string | null) =>
  error?.replace(/(['"`]).*?\1|\d+|null|undefined/g, '').slice(0, 60) ?? null;

const CRASH =
  /^(?:TypeError: (?:Cannot|.* is not )|RangeError: (?:Maximum|Invalid)|ReferenceError|(?:Attribute|Index|Key|Name|UnboundLocal|ZeroDivision|Recursion)Error|TypeError: .*(?:NoneType|operand|object is not))/;

/** Whether a project threw it on purpose to refuse an input, as against an error that the language raised. */
export const isRefusal = (error: string | null) => error !== null && !CRASH.test(error);

/** A varied input often lacks a key that the code rightly needs, which is not the key that the report is about. */
export const lacksAnotherKey = (error: string | null, symptom: string | null) =>
  error !== symptom && [error, symptom].every((one) => one?.startsWith('KeyError'));
