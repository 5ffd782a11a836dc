/** A proof in one file. Its digest shows damage and careless edits; only a replay shows that it is true. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { parseJson } from '@/lib/domain/text/parse-json';
import { Check, Run } from './evidence';
import { Patch, requiredText, Sha, Timestamp } from './primitives';
import { ProjectConfig } from './project-config';

const FORMAT = 'inquest-proof';
const VERSION = 1;

export const BUNDLE_LIMIT = 64 * 1024 * 1024;

const Runs = z.number().int().positive().max(100);

export const Bundle = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  issue: z.strictObject({ key: z.string(), title: z.string(), reportText: z.string() }),
  base: Sha,
  reproducer: z
    .strictObject({ script: requiredText(2 * LIMITS.reproducer), failures: Runs, total: Runs })
    .refine(({ failures, total }) => failures <= total, 'has more failures than runs'),
  title: z.string(),
  patch: Patch,
  stopgap: z.string().optional().describe('What the patch takes away, if it is only a stopgap.'),
  settings: ProjectConfig.describe('What the project laid over the configuration in its repository.'),
  withheld: z.array(z.string()).describe('The variables whose values are not in here.'),
  waivers: z.array(z.strictObject({ key: z.string(), by: z.string(), reason: z.string() })),
  provenAt: Timestamp,
  checks: z.array(Check),
  // A bundle that was saved before runs had caps names none.
  runs: z.array(Run.omit({ patch: true }).partial({ cap: true })),
  digest: z.string(),
});
export type Bundle = z.infer<typeof Bundle>;
export type BundleContent = Omit<Bundle, 'format' | 'version' | 'digest'>;

const byKey = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);
const withSortedKeys = (_: string, value: unknown) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(byKey))
    : value;

/** Of the content and not of the bytes, so that it survives an editor, a formatter and Windows. */
async function digestOf(content: object): Promise<string> {
  const text = JSON.stringify({ ...content, digest: undefined }, withSortedKeys);
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return `sha256:${Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** The file's text. It is all ASCII, which no change of code page can harm. */
export async function sealBundle(content: BundleContent): Promise<string> {
  const bundle = { format: FORMAT, version: VERSION, ...content };
  const text = JSON.stringify({ ...bundle, digest: await digestOf(bundle) }, null, 2);
  return `${text.replace(/[^\n -~]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

const Head = z.looseObject({ format: z.literal(FORMAT), version: z.unknown(), digest: z.unknown() });

/** `altered` tells a bundle that has been changed from a file that is none. A problem follows the file's name. */
export async function openBundle(text: string): Promise<{ bundle: Bundle } | { problem: string; altered: boolean }> {
  const json = parseJson(text.trim());
  const { data: head } = Head.safeParse(json);
  if (!head) {
    const damaged = json === undefined && text.includes(FORMAT);
    return {
      problem: damaged ? 'is not valid JSON: it was cut off or edited' : 'is not a proof bundle',
      altered: false,
    };
  }
  if (head.version !== VERSION) return { problem: 'is of a version that this Inquest does not know', altered: false };
  const { data: bundle, error } = Bundle.safeParse(json);
  const [flaw] = error?.issues ?? [];
  if (bundle && head.digest === (await digestOf(head))) return { bundle };
  const how = flaw ? `${flaw.path.join('.') || 'the top level'}: ${flaw.message}` : 'its digest does not match';
  return { problem: `was changed after it was made (${how})`, altered: true };
}

export const bundleName = (key: string) => `${key}.proof.json`;
