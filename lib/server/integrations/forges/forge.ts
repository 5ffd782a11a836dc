/** What Inquest needs of a forge. */
import { z } from 'zod';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import type { PullState } from '@/lib/domain/integrations/kinds';

/** At 100 a page, more comments than the limit on a report's text leaves room for. */
export const MAX_PAGES = 30;

export const WebUrl = z.string().refine((text) => webUrl(text) !== null);
export const MaybeText = z
  .string()
  .nullish()
  .transform((text) => text ?? '');

export interface Post {
  author: string;
  body: string;
}

export interface Pull {
  /** Such as acme/shop#13. */
  label: string;
  url: string;
  state: PullState;
  body: string;
}

export interface NewPull {
  branch: string;
  base: string;
  title: string;
  body: string;
}

export interface ForgeUser {
  id: number;
  name: string;
}

export interface Forge {
  readRepository(): Promise<{ defaultBranch: string; mayPush: boolean }>;
  readIssue(number: number): Promise<Post & { title: string; isPull: boolean }>;
  /** Oldest first. */
  listComments(number: number): Promise<Post[]>;
  addComment(number: number, body: string): Promise<unknown>;
  /** Whether the repository lets this person manage its issues. */
  mayTriage(user: ForgeUser): Promise<boolean>;
  /** Those from this branch of the repository itself, in any state. A fork's branch of that name does not count. */
  listPulls(branch: string): Promise<Pull[]>;
  openPull(pull: NewPull): Promise<Pull>;
}
