/** What a command gives beside its output. Each is read from where it really is, and never searched for in the output. */

export type Attribute =
  /** A `rough` status is `4xx`, a rough exit code `non-zero`, and a rough header lacks what follows its `;`. */
  { kind: 'status' | 'exit'; rough: boolean } | { kind: 'header'; rough: boolean; name: string };

/** One thing that a report says of an attribute. */
export interface Mention {
  role: 'expected' | 'actual';
  kind: Attribute['kind'];
  /** Of a header, in lower case. */
  name?: string;
  value: string;
}

export const NON_ZERO = 'non-zero';
const ABSENT = '(none)';

export function labelOf(attribute: Attribute): string {
  if (attribute.kind === 'header') return `header ${attribute.name}${attribute.rough ? ', roughly' : ''}`;
  return `${attribute.kind === 'status' ? 'HTTP status' : 'exit code'}${attribute.rough ? ', roughly' : ''}`;
}

/** The attribute that can be compared with an expected value. */
export function attributeFor({ kind, name = '', value }: Mention): Attribute {
  if (kind === 'header') return { kind, name, rough: name === 'content-type' && !value.includes(';') };
  return { kind, rough: !/^\d+$/.test(value) };
}

/** A value as the attribute gives it. */
export function inTermsOf({ kind, rough }: Attribute, value: string): string {
  if (!rough) return value;
  if (kind === 'header') return value.split(';')[0] ?? '';
  return kind === 'status' ? `${value.charAt(0)}xx` : value === '0' ? value : NON_ZERO;
}

/** Prints the attribute of the command before. `ended` holds its exit code, and the file `$head` its reply's head. */
export function commandFor(attribute: Attribute, ended: string): string {
  if (attribute.kind === 'exit')
    return attribute.rough ? `[ ${ended} -eq 0 ] && echo 0 || echo ${NON_ZERO}` : `echo ${ended}`;
  // After a redirect the file has several heads, and the last counts.
  const program =
    attribute.kind === 'header'
      ? `/^HTTP\\// { v = "" } tolower($0) ~ /^${attribute.name}:/ { sub(/^[^:]*: */, ""); ${attribute.rough ? 'sub(/;.*/, ""); ' : ''}v = $0 }`
      : `/^HTTP\\// { v = ${attribute.rough ? 'substr($2, 1, 1) "xx"' : '$2'} }`;
  return `tr -d '\\r' <"$head" | awk '${program} END { print (v == "" ? "${ABSENT}" : v) }'`;
}
