import { isTestPath } from '@/lib/domain/patch';
import { secretsInCode } from '@/runner/job/redaction/create-redactor';
import { SECRET_SHAPES } from '@/runner/job/redaction/secret-shapes';
import type { Change } from '@/runner/engine/changes/changes';
import type { Finding } from '../checks';

/** Shapes that go by what surrounds a value, such as a password in a URL, fit honest code too often to block it. */
function credentialsIn(path: string, text: string): string[] {
  const matches = SECRET_SHAPES.flatMap((shape) => [...text.matchAll(shape)]);
  const isSample = (found: string) => found.includes('EXAMPLE') || (isTestPath(path) && found.startsWith('eyJ'));
  return matches.flatMap(([found, part]) => (part === undefined && !isSample(found) ? [found] : []));
}

/** Names the line, never the value. */
export function secretsIn({ path, before, after }: Change, secrets: string[]): Finding[] {
  const own = secretsInCode(after, secrets);
  const details = [...new Set([...own, ...credentialsIn(path, after)])]
    .filter((secret) => !before.includes(secret))
    .map((secret) => {
      const line = after.slice(0, after.indexOf(secret)).split('\n').length;
      return `Line ${line}: ${own.includes(secret) ? 'one of the project’s secrets' : 'a token or private key'}`;
    });
  if (details.length === 0) return [];
  return [{ key: `secret:${path}`, result: 'blocked', summary: `The patch puts a secret into ${path}.`, details }];
}
