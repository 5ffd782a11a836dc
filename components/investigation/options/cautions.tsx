import { Notice } from '@/components/ui/notice';
import { Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import type { Option } from '@/lib/contracts/option';

/** What speaks against an option even though its proof may pass. */
export function Cautions({ option: { stopgap, rejectedBefore } }: { option: Option }) {
  return (
    <>
      {stopgap && (
        <Notice tone="warn" title="A stopgap, not the fix">
          <Sentence>{stopgap}</Sentence>
        </Notice>
      )}
      {rejectedBefore && (
        <Notice tone="warn" title="The same change was rejected before">
          {rejectedBefore.by}, <Time at={rejectedBefore.at} />: <Sentence>{rejectedBefore.reason}</Sentence>
        </Notice>
      )}
    </>
  );
}
