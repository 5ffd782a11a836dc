/** An issue as rp keeps it: a folder of small files in `.rp/issues`. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { z } from 'zod';
import type { Report } from '@/lib/contracts/report';
import { LIMITS } from '@/lib/domain/defaults';
import { parseJson } from '@/lib/domain/text/parse-json';
import { RP_ISSUES, rpSlug } from '@/lib/domain/integrations/rp-issue';
import { Failure } from '../failure';
import { readText } from '../read-input';
import { splitReport } from '../report-input';
import { shown, type Checkout } from './checkout';

export const FILES = {
  source: 'SOURCE.txt',
  summary: 'SUMMARY.txt',
  explanation: 'EXPLANATION.md',
  olderExplanation: 'inspect.md',
  reproducer: 'reproducer.sh',
  status: 'status',
  stdout: 'check.stdout',
  stderr: 'check.stderr',
  checkStatus: 'check.status',
  // The rest are not rp's, which passes over them.
  report: 'REPORT.md',
  findings: 'findings.json',
  patch: 'fix.patch',
  fix: 'fix.json',
  bundle: 'fix.proof.json',
} as const;
type Name = keyof typeof FILES;

export interface IssueFolder {
  checkout: Checkout;
  slug: string;
  path: string;
}

export const issueAt = (checkout: Checkout, slug: string): IssueFolder => ({
  checkout,
  slug,
  path: path.join(checkout.folder, RP_ISSUES, slug),
});

/** Its path from the current folder. */
export const fileOf = (issue: IssueFolder, name: Name) => shown(path.join(issue.path, FILES[name]));

export function listIssues(checkout: Checkout): IssueFolder[] {
  const folder = path.join(checkout.folder, RP_ISSUES);
  const isFolder = (one: string) => statSync(one, { throwIfNoEntry: false })?.isDirectory();
  const issues = (isFolder(folder) ? readdirSync(folder).sort() : []).map((slug) => issueAt(checkout, slug));
  return issues.filter((issue) => isFolder(issue.path));
}

/** The one that is named, by its folder or by what it was made from; with no name, the only one. */
export function findIssue(checkout: Checkout, name: string | undefined): IssueFolder {
  const issues = listIssues(checkout);
  const where = shown(path.join(checkout.folder, RP_ISSUES));
  const slugs = issues.map(({ slug }) => slug).join(', ');
  const [only] = issues;
  if (!only) throw new Failure('notFound', `no issues found in ${where}. Make one with "inquest inspect".`);
  if (name === undefined) {
    if (issues.length === 1) return only;
    throw new Failure('usage', `multiple issues found in ${where}: ${slugs}`);
  }
  const named =
    issues.find((issue) => issue.slug === name || issue.path === path.resolve(name)) ??
    issues.find(({ slug }) => slug === rpSlug(name));
  if (!named) throw new Failure('notFound', `issue ${name} not found in ${where}, which has ${slugs}`);
  return named;
}

/** With Unix line ends. Null if there is no such file. */
export async function readFile(issue: IssueFolder, name: Name, limit: number = LIMITS.text): Promise<string | null> {
  const file = fileOf(issue, name);
  return existsSync(file) ? (await readText(file, limit)).replace(/\r\n?/g, '\n') : null;
}

/** Null too if it is damaged or of another version, since all that is kept so can be found again. */
export async function readKept<T>(issue: IssueFolder, name: Name, shape: z.ZodType<T>): Promise<T | null> {
  return shape.safeParse(parseJson((await readFile(issue, name, LIMITS.request)) ?? '')).data ?? null;
}

/** `.rp` is local state, so one that is made here keeps itself out of git. */
export async function makeRpFolder({ folder }: Checkout): Promise<void> {
  const made = await mkdir(path.join(folder, '.rp'), { recursive: true });
  if (made) await writeFile(path.join(folder, '.rp/.gitignore'), '*\n');
}

/** Null removes a file. */
export async function writeFiles(issue: IssueFolder, files: Partial<Record<Name, string | null>>): Promise<void> {
  await makeRpFolder(issue.checkout);
  await mkdir(issue.path, { recursive: true });
  for (const [name, content] of Object.entries(files) as [Name, string | null][]) {
    // Removed first, so that a link which came with the repository is not written through.
    await rm(fileOf(issue, name), { force: true });
    if (content !== null)
      await writeFile(fileOf(issue, name), content, { mode: name === 'reproducer' ? 0o755 : 0o644 });
  }
}

export async function readProse(issue: IssueFolder) {
  const read = async (name: Name) => (await readFile(issue, name))?.trim() || null;
  return {
    source: await read('source'),
    summary: await read('summary'),
    explanation: (await read('explanation')) ?? (await read('olderExplanation')),
    report: await read('report'),
  };
}

/** rp keeps no report: what its agent wrote about the bug stands in for one. */
export async function reportOf(issue: IssueFolder): Promise<Report> {
  const { source, summary, explanation, report } = await readProse(issue);
  const { title } = splitReport(summary ?? source ?? issue.slug);
  const told = [...new Set([source, summary, explanation])].filter((text) => text && text !== title);
  return { title: title || issue.slug, description: report ?? told.join('\n\n'), answers: [] };
}
