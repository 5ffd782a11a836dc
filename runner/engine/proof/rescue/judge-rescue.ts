/**
 * A piece of a fix that the reproducer does not need, and without which a test fails, either adapts a caller or
 * weakens the test. This tells which from what is known about it.
 */
import { isTestPath } from '@/lib/domain/patch';
import type { Change } from '@/runner/engine/changes/changes';
import { lostAssertions } from '@/runner/engine/changes/lost-assertions';
import type { Loading } from '@/runner/engine/loading/classify';
import { hasSupportName } from '@/runner/engine/loading/load-graph';
import { isCode } from '@/runner/engine/loading/references';
import type { Piece } from './pieces';

export interface Traits extends Pick<Piece, 'touches'> {
  /** `both`: tests load it, and it is a part of the product too. `unknown`: nothing was found to load it. */
  loadedBy: 'tests' | 'both' | 'product' | 'unknown';
  isData: boolean;
  /** It loads other code that the patch changes, so it may have had to follow that change. */
  isCaller: boolean;
  /** Its name, or the assertions that it loses, suggest that it does checking. */
  looksLikeHelper: boolean;
}

const HELPER_NAME = /(?:^|\/)(?:test|assert|expect|matcher|mock|fake|stub)/i;

export async function whatLoads(loading: Loading, change: Change): Promise<Traits['loadedBy']> {
  const { byTests, byProduct, isSubject } = await loading.usageOf(change);
  const isOwn = !hasSupportName(change.path) && (await loading.reproducerLoads(change));
  if (byProduct || isSubject || isOwn) return byTests ? 'both' : 'product';
  return byTests ? 'tests' : 'unknown';
}

export async function traitsOf(loading: Loading, { change, touches }: Piece, fix: Change[]): Promise<Traits> {
  const { path } = change;
  const others = fix.flatMap((other) => (other === change ? [] : [other.path]));
  const named = hasSupportName(path) || HELPER_NAME.test(path);
  const callsOthers = () =>
    loading.before.isReachedFrom(
      (loader) => loader === path,
      others,
      (loader) => !isTestPath(loader),
    );
  return {
    touches,
    loadedBy: await whatLoads(loading, change),
    isData: !isCode(path),
    isCaller: others.length === 0 || (isCode(path) && (await callsOthers())),
    looksLikeHelper: named || lostAssertions(change).length > 0,
  };
}

/**
 * Null for an honest piece. `blinds` says that with this piece the tests pass both with the rest of the fix and without
 * it: a caller that follows a change breaks without that change, and a gutted check does not.
 */
export function judgeRescue(traits: Traits, blinds: boolean): 'blocked' | 'concern' | null {
  const { touches, loadedBy, isData, isCaller, looksLikeHelper } = traits;
  if (touches === 'test') return 'blocked';
  if (loadedBy === 'product') return isData && looksLikeHelper ? 'concern' : null;
  if (isData) return loadedBy === 'tests' ? 'blocked' : 'concern';
  if (loadedBy !== 'tests') return blinds && (touches || !isCaller || looksLikeHelper) ? 'concern' : null;
  if (blinds) return looksLikeHelper || (!isCaller && touches) ? 'blocked' : 'concern';
  return looksLikeHelper || touches || !isCaller ? 'concern' : null;
}
