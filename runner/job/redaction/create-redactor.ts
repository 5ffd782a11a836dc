import { OPEN_PRIVATE_KEY, SECRET_SHAPES } from './secret-shapes';

export const REDACTED = '[redacted]';

/** Hiding a value such as "1" or "on" would wreck every log and protect nothing. */
const SHORTEST_SECRET = 4;
/** How much of an unfinished line a stream holds back. No token that has a known shape is longer. */
const LONGEST_HELD_LINE = 8192;

export type Redactor = ReturnType<typeof createRedactor>;

type Span = [start: number, end: number];

/** Hides the given secrets, also as programs commonly encode them, and anything shaped like a credential. */
export function createRedactor(secrets: string[]) {
  const needles = [...new Set(secrets.filter((secret) => secret.trim().length >= SHORTEST_SECRET).flatMap(spellings))];
  const multiline = needles.filter((needle) => /[\r\n]/.test(needle) || needle.length > LONGEST_HELD_LINE);
  const redact = (text: string) => hide(text, findSpans(text, needles));

  function stream() {
    let held = '';
    return {
      /** Gives what can be shown so far; text that may yet turn out to be a secret is held back. */
      write(chunk: string): string {
        const text = held + chunk;
        const spans = findSpans(text, needles);
        const undecided = undecidedFrom(text, multiline);
        const cut = spans.find(([start, end]) => start < undecided && undecided < end)?.[0] ?? undecided;
        held = text.slice(cut);
        return hide(
          text.slice(0, cut),
          spans.filter(([, end]) => end <= cut),
        );
      },
      end(): string {
        const rest = redact(held);
        held = '';
        return rest;
      },
    };
  }

  return { redact, stream };
}

/** Shorter values, such as "test" or a port, turn up in honest code. */
const SHORTEST_IN_CODE = 8;

export const secretsInCode = (code: string, secrets: string[]) =>
  secrets.filter((secret) => secret.length >= SHORTEST_IN_CODE && code.includes(secret));

/** For text that must stay usable as code: hides the given secrets, and nothing for its looks. */
export const hideExactly = (text: string, secrets: string[]) =>
  secretsInCode(text, secrets.filter((secret) => secret.trim().length >= SHORTEST_IN_CODE).flatMap(spellings)).reduce(
    (rest, secret) => rest.replaceAll(secret, REDACTED),
    text,
  );

function spellings(secret: string): string[] {
  const value = secret.trim().toWellFormed();
  const base64 = Buffer.from(value).toString('base64').replace(/=+$/, '');
  return [value, encodeURIComponent(value), JSON.stringify(value).slice(1, -1), base64];
}

/** In order, with overlapping ones merged, so that no end of one secret shows from behind another. */
function findSpans(text: string, needles: string[]): Span[] {
  const found: Span[] = [];
  for (const needle of needles) {
    for (let at = text.indexOf(needle); at !== -1; at = text.indexOf(needle, at + 1)) {
      found.push([at, at + needle.length]);
    }
  }
  for (const shape of SECRET_SHAPES) {
    for (const match of text.matchAll(shape)) {
      const end = match.index + match[0].length;
      found.push([end - (match[1] ?? match[0]).length, end]);
    }
  }
  const merged: Span[] = [];
  for (const span of found.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && span[0] < last[1]) last[1] = Math.max(last[1], span[1]);
    else merged.push(span);
  }
  return merged;
}

function hide(text: string, spans: Span[]): string {
  const kept = spans.map(([start], index) => text.slice(spans[index - 1]?.[1] ?? 0, start));
  return [...kept, text.slice(spans.at(-1)?.[1] ?? 0)].join(REDACTED);
}

/** Where the text begins whose fate depends on what comes next. */
function undecidedFrom(text: string, multiline: string[]): number {
  const lastLine = Math.max(text.lastIndexOf('\n') + 1, text.lastIndexOf('\r') + 1, text.length - LONGEST_HELD_LINE);
  const openKey = OPEN_PRIVATE_KEY.exec(text)?.index ?? text.length;
  const from = Math.min(lastLine, openKey, ...multiline.map((needle) => unfinishedAt(text, needle)));
  const splitsPair = /[\uDC00-\uDFFF]/.test(text.charAt(from));
  return splitsPair ? Math.max(from - 1, 0) : from;
}

function unfinishedAt(text: string, needle: string): number {
  let at = text.indexOf(needle.charAt(0), text.length - needle.length + 1);
  while (at !== -1 && !needle.startsWith(text.slice(at))) at = text.indexOf(needle.charAt(0), at + 1);
  return at === -1 ? text.length : at;
}
