/** Files as browsers, collectors and shells write them. */

export const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
export const crlf = (text: string) => text.replaceAll('\n', '\r\n');

const eachLine = (change: (line: string) => string) => (text: string) => text.split('\n').map(change).join('\n');
export const stamped = eachLine((line) => `2024-03-05T10:00:00.1234567Z ${line}`);

/** Ways to save any text, each of which must read as the text itself. */
export const SAVED_AS: Record<string, (text: string) => Uint8Array> = {
  'UTF-16 from PowerShell': (text) => utf16(crlf(text)),
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
};

/** What terminals and CI services put around a program's output. */
export const LOGGED_BY: Record<string, (text: string) => string> = {
  'a terminal': eachLine((line) => `\x1b[31m${line}\x1b[0m\x1b[K\r`),
  'GitHub Actions': stamped,
  'gh run view': (text) => eachLine((line) => `test\tRun npm test\t${line}`)(stamped(text)),
  GitLab: eachLine((line) => `2024-03-05T10:00:00.123456Z 01O ${line}`),
  Jenkins: eachLine((line) => `[2024-03-05T10:00:00.123Z] ${line}`),
  Buildkite: eachLine((line) => `\x1b_bk;t=1709632800000\x07${line}`),
  'Docker Compose': eachLine((line) => `web-1  | ${line}`),
};

export const SESSION = 'sess10n-of-the-reporter';

/** A page load whose order request failed with this body. Every place that can hold a credential holds SESSION. */
export function harWith(body: string): string {
  const entry = (url: string, response: object) => ({
    time: 120,
    request: {
      ...{ method: 'POST', url: `${url}?page=2&access_token=${SESSION}` },
      headers: [
        { name: 'Cookie', value: `sid=${SESSION}; theme=dark` },
        { name: 'authorization', value: `Bearer ${SESSION}` },
      ],
      cookies: [{ name: 'id', value: SESSION }],
      queryString: [{ name: 'access_token', value: SESSION }],
      postData: { mimeType: 'application/json', text: JSON.stringify({ items: [1, 2], password: SESSION }) },
    },
    response: { headers: [{ name: 'Set-Cookie', value: `sid=${SESSION}` }], content: {}, ...response },
  });
  const content = { mimeType: 'application/json', text: JSON.stringify({ stack: body, seen: SESSION }) };
  const entries = [
    entry('https://shop.example/cart', { status: 200 }),
    entry('https://shop.example/prices', { status: 0, _error: 'net::ERR_CONNECTION_RESET' }),
    entry('https://shop.example/orders', { status: 500, statusText: 'Internal Server Error', content }),
  ];
  return JSON.stringify({ log: { version: '1.2', entries } }, null, 1);
}

const attributes = (values: Record<string, string>) =>
  Object.entries(values).map(([key, stringValue]) => ({ key, value: { stringValue } }));

/** One export request with one span. Times are in milliseconds. */
export function spanExport(service: string, name: string, [from, to]: number[], ids: string, more: object = {}) {
  const [traceId, spanId, parentSpanId] = ids.split(' ').map((id, at) => id.repeat(at === 0 ? 32 : 16));
  const nanos = (ms: number) => `${1709632800000 + ms}000000`;
  const span = { traceId, spanId, parentSpanId, name, startTimeUnixNano: nanos(from), endTimeUnixNano: nanos(to) };
  const resource = { attributes: attributes({ 'service.name': service }) };
  return { resourceSpans: [{ resource, scopeSpans: [{ spans: [{ kind: 1, ...span, ...more }] }] }] };
}

/** A checkout that failed in the billing service, which was called with no trace context. */
export function traceWith(stack: string) {
  const status = { code: 2 };
  const thrown = { 'exception.type': 'TypeError', 'exception.message': 'no rate', 'exception.stacktrace': stack };
  const events = [{ name: 'exception', attributes: attributes(thrown) }];
  return [
    spanExport('shop', 'POST /checkout', [0, 300], 'a 1', { kind: 2, status }),
    spanExport('shop', 'load cart', [10, 60], 'a 2 1'),
    spanExport('shop', 'POST billing', [70, 280], 'a 3 1', { kind: 3, status }),
    spanExport('billing', 'POST /charge', [80, 270], 'b 4', { kind: 2, status }),
    spanExport('billing', 'convert currency', [120, 250], 'b 5 4', { status, events }),
  ];
}

export const jsonLines = (values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

export const JIRA_CSV = `Summary,Issue key,Issue id,Status,Priority,Reporter,Created,Labels,Labels,Description,Comment,Comment
Café total is off by one,SHOP-12,10012,To Do,Highest,Test Reporter,15/Jan/24 3:04 PM,checkout,money,"total([1, 2]) gives 4; it should be ""3"".
It began on Monday.",16/Jan/24 9:00 AM;557058:f3a;Still there in 2.1,
Export drops the last row,SHOP-13,10013,In Progress,Low,Test Reporter,02/Feb/24 9:30 AM,,,The CSV ends one row early.,,
Logo is blurred,SHOP-14,10014,Done,Medium,Test Reporter,03/Feb/24 9:30 AM,,,It is scaled up.,,
`;
