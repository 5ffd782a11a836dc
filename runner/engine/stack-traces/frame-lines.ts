/**
 * Reads one line of a stack trace. Every reader is a fixed number of scans of its line: each pattern here is either
 * anchored at the start with no repetition that can give way to another, or repeats a bounded number of times.
 */

export interface Frame {
  /** As printed, except that Java's is rebuilt from its package. */
  path: string;
  line: number;
  column: number | null;
  name: string | null;
}

export type Runtime = 'javascript' | 'python' | 'java' | 'go' | 'rust';

export interface FrameLine {
  runtime: Runtime;
  /** Null for a frame with no place in a file, such as native code. */
  frame: Frame | null;
}

const upTo = (text: string, mark: string) => (text.includes(mark) ? text.slice(0, text.indexOf(mark)) : text);

/** `path:line` or `path:line:column`. */
function frameAt(place: string, name: string | null): Frame | null {
  const numbers = /:(\d{1,9})(?::(\d{1,9}))?$/.exec(place);
  const line = Number(numbers?.[1]);
  if (!numbers || numbers.index === 0 || line === 0) return null;
  return {
    path: place.slice(0, numbers.index),
    line,
    column: numbers[2] ? Number(numbers[2]) : null,
    name: name || null,
  };
}

/** What follows `at`, which may itself follow a logger's prefix. */
function afterAt(text: string): string | null {
  const at = /(?:^|\s\s|\t)at /.exec(text);
  return at && text.slice(at.index + at[0].length);
}

function python(text: string): FrameLine | null {
  const start = text.indexOf('File "');
  const end = start < 0 ? -1 : text.indexOf('", line ', start + 6);
  const [, line, name] = (end < 0 ? null : /^", line (\d{1,9})(?:, in (\S+))?/.exec(text.slice(end))) ?? [];
  if (line) return { runtime: 'python', frame: frameAt(`${text.slice(start + 6, end)}:${line}`, name ?? null) };
  const short = /^([^\s:]+):(\d{1,9}): in (\S+)$/.exec(text);
  return short?.[1]?.endsWith('.py')
    ? { runtime: 'python', frame: frameAt(`${short[1]}:${short[2]}`, short[3] ?? null) }
    : null;
}

function java(text: string): FrameLine | null {
  const [, qualified, place] = /^([^\s(]+)\(([^)]*)\)/.exec(afterAt(text) ?? '') ?? [];
  if (!qualified?.includes('.') || !/\.(?:java|kt|scala|groovy)\b|^(?:Native Method|Unknown Source)/.test(place ?? ''))
    return null;
  const parts = qualified.slice(qualified.lastIndexOf('/') + 1).split('.');
  return { runtime: 'java', frame: frameAt([...parts.slice(0, -2), place].join('/'), parts.slice(-2).join('.')) };
}

/** The function is named on the line before. */
function go(text: string, previous: string): FrameLine | null {
  const name = previous.endsWith(')')
    ? previous.slice(0, previous.lastIndexOf('('))
    : previous.replace('created by ', '');
  const frame = frameAt(upTo(text, ' +0x'), upTo(name, ' '));
  return frame && /\.(?:go|s)$/.test(frame.path) ? { runtime: 'go', frame } : null;
}

function rust(text: string, previous: string): FrameLine | null {
  const panic = text.indexOf(' panicked at ');
  const rest = panic < 0 ? afterAt(text) : text.slice(panic + ' panicked at '.length).replace(/:$/, '');
  const place = rest?.startsWith("'") ? rest.slice(rest.lastIndexOf("', ") + 3) : rest;
  const name = /^\d{1,4}: {1,8}(?:0x[\da-f]{1,16} - )?(.*)/.exec(previous)?.[1]?.replace(/::h[\da-f]{16}$/, '');
  const frame = frameAt(place ?? '', name ?? null);
  return frame?.path.endsWith('.rs') ? { runtime: 'rust', frame } : null;
}

function v8(text: string): FrameLine | null {
  // Node's test runner leaves out the `at`, and prints an error's properties after its last frame.
  const marked = afterAt(text);
  const call = (marked ?? text).replace(/ \{$|,$/, '').replace(/^async /, '');
  const open = call.endsWith(')') ? call.indexOf(' (') : -1;
  const name = open < 0 ? null : call.slice(0, open);
  if (marked === null && (name === null || upTo(name, ' [as ').includes(' '))) return null;
  const place = open < 0 ? call : call.slice(open + 2, -1);
  // The code of an `eval` has no file, so its frame stands for the place that called `eval`.
  const caller = place.startsWith('eval at ') ? upTo(place.slice(place.lastIndexOf('(') + 1), ')') : place;
  const frame = frameAt(caller, name);
  if (marked === null) return frame?.column ? { runtime: 'javascript', frame } : null;
  return frame || name !== null || call === '<anonymous>' ? { runtime: 'javascript', frame } : null;
}

function vitest(text: string): FrameLine | null {
  if (!text.startsWith('❯ ')) return null;
  const space = text.lastIndexOf(' ');
  const frame = frameAt(text.slice(space + 1), text.slice(2, space));
  return frame && { runtime: 'javascript', frame };
}

function firefoxOrSafari(text: string): FrameLine | null {
  if (text.endsWith('[native code]')) return { runtime: 'javascript', frame: null };
  // Safari gives an anonymous function no `@`, and an address may hold one of its own.
  const at = /^[\w-]{1,20}:\/\//.test(text) ? -1 : text.indexOf('@');
  const place = text.slice(at + 1);
  if (!/^(?:[\w-]{1,20}:\/\/|\/)/.test(place)) return null;
  const evaluated = / line (\d{1,9}) > (?:eval|Function)/.exec(place);
  const name = at < 0 ? null : text.slice(text.lastIndexOf('*', at) + 1, at);
  const frame = frameAt(evaluated ? `${place.slice(0, evaluated.index)}:${evaluated[1]}` : place, name);
  return frame && (evaluated || frame.column !== null) ? { runtime: 'javascript', frame } : null;
}

/** Both lines come trimmed. */
export function readFrameLine(text: string, previous: string): FrameLine | null {
  return (
    python(text) ??
    java(text) ??
    rust(text, previous) ??
    go(text, previous) ??
    v8(text) ??
    vitest(text) ??
    firefoxOrSafari(text)
  );
}
