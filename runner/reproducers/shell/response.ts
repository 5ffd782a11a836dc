import { parseJson } from '@/lib/domain/text/parse-json';

export interface Response {
  status: string | null;
  /** By their names in lower case. */
  headers: Map<string, string>;
  body: string;
}

/** JSON without its layout, which people add and drop freely. Any other text stays as it is. */
export function compact(text: string): string {
  const isJson = /^\s*[[{]/.test(text) && typeof parseJson(text) === 'object' && parseJson(text) !== null;
  return isJson ? text.replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1') : text;
}

/** A reply as `curl -i` or `curl -v` shows it. People often leave out the headers, or the empty line after them. */
export function readResponse(text: string): Response {
  const isVerbose = /^< HTTP\//m.test(text);
  const lines = text
    .split('\n')
    .filter((line) => !isVerbose || !/^[*>{}](?: |$)/.test(line) || /^[{}]$|^\{ *"/.test(line))
    .map((line) => (isVerbose ? line.replace(/^<(?: |$)/, '') : line));
  const statusOf = (line = '') => /^HTTP(?:\/[\d.]+)? (\d{3})\b[\w -]*$/.exec(line.trim())?.[1] ?? null;
  const start = lines.findLastIndex((line) => statusOf(line));
  const rest = lines.slice(start + 1);
  const headers = new Map<string, string>();
  while (start >= 0 && rest.length > 0) {
    const [line, name, value = ''] = /^([\w-]+): ?(.*)$|^(?:\.{3}|…)$/.exec(rest[0]?.trim() ?? '') ?? [];
    if (!line) break;
    if (name) headers.set(name.toLowerCase(), value);
    rest.shift();
  }
  return { status: statusOf(lines[start]), headers, body: compact(rest.join('\n').trim()) };
}
