/** What a command gives beside its output. Each is read from where it really is, and never searched for in the output. */

export type Facet =
  /** A `rough` status is `4xx`, a rough exit code `non-zero`, and a rough header lacks what follows its `;`. */
  { kind: 'status' | 'exit'; rough: boolean } | { kind: 'header'; rough: boolean; name: string };

/** One thing that a report says of a facet. */
export interface Mention {
  role: 'expected' | 'actual';
  kind: Facet['kind'];
  /** Of a header, in lower case. */
  name?: string;
  value: string;
}

export const NON_ZERO = 'non-zero';
const ABSENT = '(none)';

export function labelOf(facet: Facet): string {
  if (facet.kind === 'header') return `header ${facet.name}${facet.rough ? ', roughly' : ''}`;
  return `${facet.kind === 'status' ? 'HTTP status' : 'exit code'}${facet.rough ? ', roughly' : ''}`;
}

export function facetNamed(label: string): Facet | null {
  const [, what, name, rough] = /^(HTTP status|exit code|header ([a-z\d-]{1,80}))(, roughly)?$/.exec(label) ?? [];
  if (name) return { kind: 'header', name, rough: Boolean(rough) };
  return what ? { kind: what === 'exit code' ? 'exit' : 'status', rough: Boolean(rough) } : null;
}

/** The facet that can be compared with an expected value. */
export function facetFor({ kind, name = '', value }: Mention): Facet {
  if (kind === 'header') return { kind, name, rough: name === 'content-type' && !value.includes(';') };
  return { kind, rough: !/^\d+$/.test(value) };
}

/** A value as the facet gives it. */
export function inTermsOf({ kind, rough }: Facet, value: string): string {
  if (!rough) return value;
  if (kind === 'header') return value.split(';')[0] ?? '';
  return kind === 'status' ? `${value.charAt(0)}xx` : value === '0' ? value : NON_ZERO;
}

/** Prints the facet of the command before. The variable `ended` holds its exit code, and the file `$head` its reply's head. */
export function commandFor(facet: Facet, ended: string): string {
  if (facet.kind === 'exit') return facet.rough ? `[ ${ended} -eq 0 ] && echo 0 || echo ${NON_ZERO}` : `echo ${ended}`;
  // After a redirect the file has several heads, and the last counts.
  const program =
    facet.kind === 'header'
      ? `/^HTTP\\// { v = "" } tolower($0) ~ /^${facet.name}:/ { sub(/^[^:]*: */, ""); ${facet.rough ? 'sub(/;.*/, ""); ' : ''}v = $0 }`
      : `/^HTTP\\// { v = ${facet.rough ? 'substr($2, 1, 1) "xx"' : '$2'} }`;
  return `tr -d '\\r' <"$head" | awk '${program} END { print (v == "" ? "${ABSENT}" : v) }'`;
}
