import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mapFrames, parseStackTraces } from '.';

const brief = ({ frames }) => frames.map(({ name, path, line, column }) => [name, path, line, column]);
const only = (text) => {
  const traces = parseStackTraces(text);
  expect(traces).toHaveLength(1);
  return traces[0];
};

const NODE = String.raw`TypeError: total is not a number
    at sum (C:\Program Files (x86)\shop\cart.js:12:9)
    at Array.map (<anonymous>)
    at async file:///srv/shop/main.mjs:3:1
    at eval (eval at run (/srv/shop/rules.js:7:3), <anonymous>:1:1)
    ... 2 lines matching cause stack trace ...
    at new Cart (/srv/shop/cart.js:2:5) {
  [cause]: RangeError: no such price
      at price (/srv/shop/prices.js:40:11)
}`;

const PYTHON = `Traceback (most recent call last):
  File "/app/shop/prices.py", line 4, in price
    return PRICES[name]
           ~~~~~~^^^^^^
KeyError: 'tea'

The above exception was the direct cause of the following exception:

Traceback (most recent call last):
  File "/app/main.py", line 9, in <module>
    total(["tea"])
  File "/app/shop/cart.py", line 21, in total
    raise ValueError("unknown item") from error
ValueError: unknown item`;

describe('reading stack traces', () => {
  it('reads V8 frames and their cause', () => {
    const trace = only(NODE);
    expect(trace.error).toBe('TypeError: total is not a number');
    expect(brief(trace)).toEqual([
      ['sum', String.raw`C:\Program Files (x86)\shop\cart.js`, 12, 9],
      [null, 'file:///srv/shop/main.mjs', 3, 1],
      ['eval', '/srv/shop/rules.js', 7, 3],
      ['new Cart', '/srv/shop/cart.js', 2, 5],
    ]);
    expect(trace.causes.map(({ error }) => error)).toEqual(['RangeError: no such price']);
    expect(brief(trace.causes[0])).toEqual([['price', '/srv/shop/prices.js', 40, 11]]);
  });

  it('reads the frames that test runners print', () => {
    expect(brief(only('Error: no\n ❯ sum src/cart.ts:4:9\n ❯ src/cart.test.ts:8:3'))).toEqual([
      ['sum', 'src/cart.ts', 4, 9],
      [null, 'src/cart.test.ts', 8, 3],
    ]);
    expect(brief(only('  stack: |-\n    sum (/srv/cart.js:4:9)'))).toEqual([['sum', '/srv/cart.js', 4, 9]]);
    expect(brief(only('tests/test_a.py:3: in test_a\n    f()\nshop/a.py:8: in f\n    1 / 0'))).toEqual([
      ['f', 'shop/a.py', 8, null],
      ['test_a', 'tests/test_a.py', 3, null],
    ]);
  });

  it('reads Firefox and Safari frames', () => {
    const text = `sum@https://shop.test/js/cart.js?v=3:12:9
forEach@[native code]
async*load/<@https://shop.test/@app/main.js:3:1
@https://shop.test/rules.js line 7 > eval:1:1
https://shop.test/@app/boot.js:1:20
global code@https://shop.test/boot.js:9:2`;
    expect(brief(only(text))).toEqual([
      ['sum', 'https://shop.test/js/cart.js?v=3', 12, 9],
      ['load/<', 'https://shop.test/@app/main.js', 3, 1],
      [null, 'https://shop.test/rules.js', 7, null],
      [null, 'https://shop.test/@app/boot.js', 1, 20],
      ['global code', 'https://shop.test/boot.js', 9, 2],
    ]);
  });

  it('puts Python’s last error and last frame first', () => {
    const trace = only(PYTHON);
    expect([trace.error, trace.causes[0].error]).toEqual(['ValueError: unknown item', "KeyError: 'tea'"]);
    expect(brief(trace)).toEqual([
      ['total', '/app/shop/cart.py', 21, null],
      ['<module>', '/app/main.py', 9, null],
    ]);
  });

  it.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['a quoted mail', (text) => text.replace(/^/gm, '> ')],
    ['colours', (text) => text.replace(/^.*$/gm, '\x1b[90m$&\x1b[39m')],
    ['prose and a fence', (text) => `It fails at 10:30, see below.\n\n\`\`\`\n${text}\n\`\`\`\nAny idea?`],
  ])('gives the same through %s', (_, dress) => {
    for (const text of [NODE, PYTHON]) expect(parseStackTraces(dress(text))).toEqual(parseStackTraces(text));
  });

  it('finds frames behind a log prefix and inside a JSON string', () => {
    expect(brief(only('web-1  | Error: no\nweb-1  |     at sum (/app/a.js:1:2)'))).toEqual([
      ['sum', '/app/a.js', 1, 2],
    ]);
    const logged = JSON.stringify({ stack: 'Error: no\n    at sum (/app/a.js:1:2)\n    at main (/app/b.js:3:4)' });
    expect(brief(only(logged))[0]).toEqual(['sum', '/app/a.js', 1, 2]);
  });

  it('keeps unrelated traces apart, and finds none in prose', () => {
    expect(parseStackTraces(`${NODE}\n\nLater:\n${PYTHON}\n\n${PYTHON}`).map(({ runtime }) => runtime)).toEqual([
      'javascript',
      'python',
      'python',
    ]);
    expect(parseStackTraces('Mail me@example.test:25 or see http://localhost:3000\nat noon (today)')).toEqual([]);
  });

  it('survives any mix of its own syntax, and maps only to tracked files', async () => {
    const pieces = `${NODE}\n${PYTHON}\n@ ❯ % panicked at '.rs .go +0x node_modules/ http://`.split(/(?<=[\s(:/])/);
    const text = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 3 })), {
      maxLength: 80,
      size: 'max',
    });
    const files = new Set(['cart.js', 'shop/cart.py']);
    await fc.assert(
      fc.asyncProperty(text, async (parts) => {
        const traces = parseStackTraces(parts.join(''));
        for (const { line, path } of traces.flatMap(({ frames }) => frames))
          expect(line >= 1 && path !== '').toBe(true);
        for (const { file } of (await mapFrames(traces, { files, packages: new Map() })).flat())
          expect(files).toContain(file);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
