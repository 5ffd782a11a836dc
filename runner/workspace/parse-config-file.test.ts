import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Blocked } from '../job/blocked';
import { parseConfigFile } from './parse-config-file';

const parse = (text) => parseConfigFile('.inquest.yml', Buffer.from(text));

describe('.inquest.yml', () => {
  it.each(['\n', '\r\n', '\r'])('is read with the line end %j', (end) => {
    expect(parse(['test: |', '  one', '  two', 'network: true', ''].join(end))).toEqual({
      test: 'one\ntwo\n',
      network: true,
    });
  });

  it('is read as Windows-1252', () => {
    expect(parse(Buffer.from('guidance: caf\xE9 \x96 th\xE9', 'latin1'))).toEqual({ guidance: 'café – thé' });
  });

  it('takes no-break spaces for spaces', () => {
    expect(parse('test:\u00a0make\u00a0check')).toEqual({ test: 'make check' });
  });

  it('may be empty', () => {
    expect(parse('# nothing yet\n')).toEqual({});
  });

  it('keeps variables as they are written', () => {
    const { env } = parse('env:\n  VERSION: 1.10\n  MODE: 0755\n  DEBUG: True\n  EMPTY:\n  TEXT: "a\\tb"\n');
    expect(env).toEqual({ VERSION: '1.10', MODE: '0755', DEBUG: 'True', EMPTY: '', TEXT: 'a\tb' });
  });

  it.each(
    [
      ['build: make\ntset: make test', 'line 2: "tset" is not a setting'],
      ['\n\ntest: [a, b]', 'line 3: "test" must be text'],
      ['timeouts:\n  test: 10m', 'line 2: "timeouts.test" must be a number'],
      ['timeouts:\n  test: 5\n  tests: 5', 'line 3: "timeouts.tests" is not'],
      ['services:\n  - name: db\n    command: postgres', 'line 2: "services.0.ready" must be text'],
      ['env:\n  A: 1\n  not a name: 2', 'line 3: "env.not a name" is not a valid name'],
      ['workdir: ../other', 'line 1: "workdir" must be a folder inside the repository'],
      ['test: a\ntest: b', 'line 2: this is not valid YAML'],
      ['env:\n\tA: 1', 'line 2: this is not valid YAML'],
      ['npm test', 'line 1: the file must be a set of "key: value" lines'],
      ['test: *missing', 'is not valid YAML'],
      ['#'.repeat(300_000), 'is longer than the limit'],
    ].map(([text, message]) => [message, text]),
  )('is refused with: %s', (message, text) => {
    expect(() => parse(text)).toThrow(message);
  });

  it('gives a configuration or a reason, whatever it holds', () => {
    const words = [
      'test',
      'env',
      'services',
      ': ',
      '\n',
      '  ',
      '- ',
      '[',
      ']',
      '{',
      '}',
      '"',
      '&a ',
      '*a',
      '<<',
      '1',
      '---',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words), { maxLength: 14 }), (parts) => {
        try {
          return typeof parse(parts.join('')) === 'object';
        } catch (error) {
          return error instanceof Blocked;
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
