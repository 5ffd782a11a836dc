import type { BundleContent } from '@/lib/contracts/bundle';
import { ApiError } from '@/lib/contracts/errors';
import type { ProjectConfig } from '@/lib/contracts/project-config';

const SECRET_NAME = /KEY|TOKEN|SECRET|PASS|PWD|CRED|AUTH|DSN|SALT|COOKIE|SESSION|PRIVATE/i;
/** A time zone, a mode or a port. A token is longer, and an address with a password has an "@". */
const PLAIN_VALUE = /^(?:[\w./:,+= -]{0,15}|[A-Za-z_]+(?:\/[A-Za-z_]+)+)$/;
const SHORTEST_SECRET = 4;
/** A shorter one, such as "postgres", may be in the code by chance. */
const SHORTEST_IN_CODE = 12;

type Draft = Omit<BundleContent, 'withheld'>;

/** A bundle leaves the team. Teams put secrets in plain variables too, so only values that are plainly none go with it. */
export function withholdSecrets(draft: Draft, secrets: Record<string, string>): BundleContent {
  const known = Object.entries(secrets).filter(([, value]) => value.trim().length >= SHORTEST_SECRET);
  const code = draft.reproducer.script + draft.patch;
  const [leaked] = known.find(([, value]) => value.length >= SHORTEST_IN_CODE && code.includes(value)) ?? [];
  if (leaked) throw new ApiError('conflict', `The reproducer or the patch holds the secret ${leaked}.`);

  const hide = (text: string) =>
    known
      .reduce((rest, [, value]) => rest.replaceAll(value, '[redacted]'), text)
      .replace(/(:\/\/[^\s/:@]{0,255}:)[^\s/@]{1,1000}@/g, '$1[redacted]@');
  const hideIn = <T>(value: T): T =>
    JSON.parse(JSON.stringify(value), (_, item: unknown) => (typeof item === 'string' ? hide(item) : item)) as T;

  const { env = {}, guidance: _, ...rest } = draft.settings;
  const plain = Object.entries(env).filter(
    ([name, value]) => !SECRET_NAME.test(name) && PLAIN_VALUE.test(value) && hide(value) === value,
  );
  const settings: ProjectConfig = { ...hideIn(rest), ...(plain.length > 0 && { env: Object.fromEntries(plain) }) };
  const withheld = Object.keys({ ...env, ...secrets }).filter(
    (name) => name in secrets || settings.env?.[name] === undefined,
  );
  return {
    ...draft,
    issue: hideIn(draft.issue),
    waivers: draft.waivers.map((waiver) => ({ ...waiver, reason: hide(waiver.reason) })),
    settings,
    withheld,
  };
}
