import { expect, it } from 'vitest';
import { parseSource } from '@/runner/ecosystems';
import { expectingErrors } from './expected-errors';

it.each([
  ['js', 'try { c.close(); } catch {}', true],
  ['js', 'try { c.next(); isNew = true; } catch { isNew = false; }', true],
  ['js', 'try { c.f(); assert.fail(); } catch (e) { if (!(e instanceof TypeError)) throw e; }', true],
  ['js', 'c.close().catch(() => {});', true],
  ['js', 'expect(() => c.secret()).toThrow();', true],
  ['py', 'with pytest.raises(AttributeError):\n    c.secret', true],
  ['py', 'try:\n    unicode\nexcept NameError:\n    unicode = str', true],
  ['js', 'try { c.f(); ok = true; } catch { ok = false; }', false],
  ['js', 'try { c.f(); } catch { process.exitCode = 1; }', false],
  ['js', 'main().catch(fail);', false],
  ['js', 'main().catch(() => process.exit(1));', false],
  ['py', 'def holds():\n    try:\n        return c.f() == 3\n    except Exception:\n        return False', false],
  ['py', 'try:\n    r = c.f()\nexcept Exception:\n    r = None\nassert r', false],
])('tells whether %s code %j reckons with an error', (extension, source, reckons) => {
  expect(expectingErrors(parseSource(`script.${extension}`, source)).length > 0).toBe(reckons);
});
