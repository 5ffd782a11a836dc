import type { Sign } from '@/components/ui/badge';
import { CHECK_SIGNS, PROOF_SIGNS } from '@/components/ui/verdict-signs';
import type { Option } from '@/lib/contracts/option';
import { count } from '@/lib/domain/text/words';

/** A proof's verdict and its concerns. A full suite that fails outweighs the smoke tests that passed. */
export function proofSigns({ proofState, fullSuite, checks }: Option): [verdict: Sign, ...concerns: Sign[]] {
  const verdict = PROOF_SIGNS[fullSuite?.state === 'failed' ? 'failed' : proofState];
  const concerns = checks.filter(({ result }) => result === 'concern').length;
  return concerns === 0 ? [verdict] : [verdict, { ...CHECK_SIGNS.concern, label: count(concerns, 'concern') }];
}
