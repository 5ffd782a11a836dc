import { api } from '@/lib/contracts/api';
import type { Issue } from '@/lib/contracts/issue';
import type { Option } from '@/lib/contracts/option';
import { Id, IssueKey } from '@/lib/contracts/primitives';
import { Failure } from '../failure';
import { oneLine } from '../output';
import type { Server } from './connection';

export const ISSUE_ARGUMENT = ['<issue>', 'its key, such as WEB-42, its id or its link'] as const;
export const OPTION_ARGUMENT = ['[option]', 'its number or id; else the recommended or the only one'] as const;

export const linkTo = ({ url }: Server, { key }: Pick<Issue, 'key'>) => `${url}/issues/${key}`;

export const inWords = (name: string) => name.replaceAll('_', ' ');

export function getIssue({ call }: Server, name: string): Promise<Issue> {
  const id = /\/issues\/([^/?#]+)/.exec(name)?.[1] ?? name.trim();
  if (Id.or(IssueKey).safeParse(id).success) return call(api.getIssue, { params: { id } });
  throw new Failure('usage', `"${name}" is not an issue’s key, such as WEB-42, nor its id or link.`);
}

/** The option that is named. With no name, the recommended one of those that are `fit`, or the only one. */
export function chooseOption(issue: Issue, name: string | undefined, fit: (option: Option) => boolean, what: string) {
  const { key, options, nextStep } = issue;
  if (name !== undefined) {
    const named = options.find(({ id }, at) => id === name || String(at + 1) === name);
    if (named) return named;
    throw new Failure('notFound', `${key} has no option ${name}. "inquest show ${key}" lists them.`);
  }
  const fitting = options.filter(fit);
  const chosen = fitting.length === 1 ? fitting[0] : fitting.find(({ recommended }) => recommended);
  if (chosen) return chosen;
  if (fitting.length === 0) throw new Failure('conflict', `${key} has no option ${what}. ${nextStep.headline}`);
  const choices = fitting.map(
    (option) => `\n  ${options.indexOf(option) + 1}  ${oneLine(option.title)}${option.stopgap ? ' (stopgap)' : ''}`,
  );
  throw new Failure('usage', `Say which option of ${key}:${choices.join('')}`);
}
