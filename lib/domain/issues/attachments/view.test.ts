import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseStackTraces } from '@/runner/engine/stack-traces';
import { harWith, jsonLines, LOGGED_BY, SAVED_AS, SESSION, spanExport, traceWith } from '@/test/support/files';
import { AttachmentView } from './shapes';
import { textOfView } from './text-of-view';
import { contentToStore, viewOf } from './view';

const view = (content, name = 'file') => AttachmentView.parse(viewOf({ name, content: Buffer.from(content) }));

const STACKS = {
  JavaScript: 'TypeError: no rate\n    at rate (C:\\app\\rate.js:7:3)\n    at charge (C:\\app\\charge.js:2:1)',
  Python:
    'Traceback (most recent call last):\n  File "/app/charge.py", line 2, in charge\n    rate()\n  File "/app/rate.py", line 7, in rate\n    raise KeyError("x")\nKeyError: x',
};
const noise = 'All is well.\n'.repeat(12_000);

describe.each(Object.entries(STACKS))('a stack trace of %s', (_, stack) => {
  const logged = JSON.stringify({ level: 50, err: { stack }, msg: 'failed' });
  it.each([
    ...Object.entries(LOGGED_BY).map(([logger, log]) => [`the log of ${logger}`, log(stack)]),
    ...Object.entries(SAVED_AS).map(([how, save]) => [how, save(stack)]),
    ['a line of JSON behind a time stamp', LOGGED_BY.Jenkins(logged)],
    ['JSON inside JSON', JSON.stringify({ message: logged })],
    ['Docker’s JSON lines', jsonLines(stack.split('\n').map((line) => ({ log: `${line}\n`, stream: 'stderr' })))],
    ['the middle of a long log', `${noise}${stack}\n${noise}`],
    ['a HAR file', harWith(stack)],
    ['a trace', jsonLines(traceWith(stack))],
  ])('reaches the investigator from %s', (_, content) => {
    const [trace, ...others] = parseStackTraces(textOfView(view(content)));
    expect(others).toEqual([]);
    expect(trace.frames).toEqual(parseStackTraces(stack)[0].frames);
    expect(trace.frames.map(({ line }) => line)).toEqual([7, 2]);
  });
});

describe('a HAR file', () => {
  const har = harWith('It broke.');

  it('shows the requests that failed, the server’s errors first', () => {
    expect(view(har)).toMatchObject({
      requests: 3,
      failures: [
        { status: 500, url: 'https://shop.example/orders?page=2&access_token=[redacted]' },
        { status: 0, reason: 'net::ERR_CONNECTION_RESET' },
      ],
    });
  });

  it('gives away no credential, in store, on screen or to an agent', () => {
    const stored = contentToStore({ name: 'a.json', content: Buffer.from(har) });
    expect(view(stored)).toEqual(view(har));
    for (const text of [stored, JSON.stringify(view(har)), textOfView(view(har))]) {
      expect(text).toContain('It broke.');
      expect(text).not.toContain(SESSION);
    }
  });

  it('is not read as a log when it is cut off', () => {
    expect(view(har.slice(0, -40))).toEqual({ kind: 'unreadable', problem: expect.stringMatching(/cut off/) });
  });
});

describe('a trace', () => {
  const requests = traceWith('');
  const whole = JSON.stringify({ resourceSpans: requests.flatMap(({ resourceSpans }) => resourceSpans) }, null, 2);

  it('shows the span in which the error began, and the call that lost the context', () => {
    const { firstFailure, breaks, waterfall } = view(whole);
    expect(firstFailure).toMatchObject({ name: 'convert currency', service: 'billing', message: 'TypeError: no rate' });
    expect(firstFailure.path.map(({ name }) => name)).toEqual(['POST /checkout', 'POST billing', 'POST /charge']);
    expect(breaks).toEqual([
      expect.stringMatching(/“POST \/charge” in billing began a new trace while “POST billing”/),
    ]);
    expect(waterfall.map(({ depth }) => depth)).toEqual([0, 1, 1, 2, 3]);
  });

  it.each([
    [
      'JSON lines in any order, one repeated and one half written',
      `${jsonLines([...requests.toReversed(), requests[0]])}{"resourceSp`,
    ],
    [
      'protobuf’s own names',
      whole.replace(/"[a-z]+[A-Z]\w+":/g, (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)),
    ],
    [
      'enums by name',
      whole
        .replaceAll('"code": 2', '"code": "STATUS_CODE_ERROR"')
        .replaceAll('"kind": 3', '"kind": "SPAN_KIND_CLIENT"'),
    ],
  ])('reads the same as %s', (_, text) => expect(view(text)).toEqual(view(whole)));

  it('names a missing parent, and takes two requests side by side for no break', () => {
    const served = (ids) => spanExport('shop', 'GET /', [0, 9], ids, { kind: 2 });
    expect(view(jsonLines([served('a 1'), served('b 2')]))).toMatchObject({ firstFailure: null, breaks: [] });
    expect(view(jsonLines([served('a 1 9')])).breaks).toEqual([expect.stringMatching(/parent .* is not in the file/)]);
  });

  it('finds a failure whenever there is one, whatever the spans say of their parents', () => {
    const id = fc.constantFrom('1', '2', '3', '4');
    const span = fc.record({
      trace: fc.constantFrom('a', 'b'),
      id,
      parent: fc.oneof(id, fc.constant('0')),
      kind: fc.nat(5),
      code: fc.nat(2),
      at: fc.nat(9),
    });
    fc.assert(
      fc.property(fc.uniqueArray(span, { minLength: 1, selector: (one) => one.trace + one.id }), (spans) => {
        const exports = spans.map(({ trace, id, parent, kind, code, at }) =>
          spanExport(trace, id, [at, at + 5], `${trace} ${id} ${parent}`, { kind, status: { code } }),
        );
        const { waterfall } = view(jsonLines(exports));
        expect(waterfall.filter(({ state }) => state === 'first')).toHaveLength(
          Number(spans.some(({ code }) => code === 2)),
        );
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

it('knows a picture by its bytes, and takes SVG and HTML for text', () => {
  expect(view(Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), 'a.txt')).toEqual({ kind: 'image', type: 'image/png' });
  expect(view('<svg onload="alert(1)"/>', 'a.png').kind).toBe('log');
});

it('keeps a log with a stray NUL, and hides the headers in it', () => {
  expect(view(`GET /\0\n> Authorization: Bearer ${SESSION}\nok`).text).toBe(
    'GET /\uFFFD\n> Authorization: [redacted]\nok',
  );
});

it('gives text that can be stored, for any bytes', () => {
  const piece = fc.constantFrom(
    '{"log":{"entries":[',
    '{"resourceSpans":[{"scopeSpans":',
    '"\\ud800\\n\\u0000"',
    ']',
    '}',
    '\n',
    '\0',
    'null',
  );
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.string({ unit: piece })), (content) => {
      const text = textOfView(view(content)) ?? '';
      expect(text.isWellFormed() && !text.includes('\0')).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});
