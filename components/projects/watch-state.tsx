import { RotateCw } from 'lucide-react';
import { useState } from 'react';
import { Sha } from '@/components/ui/code/references';
import { Button } from '@/components/ui/button';
import { Copyable } from '@/components/ui/copy-button';
import { Disclosure } from '@/components/ui/disclosure';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { Group } from '@/components/ui/page';
import { Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { call } from '@/lib/client/call';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Project } from '@/lib/contracts/project';

export function WatchState({ project: { id, watch } }: { project: Project }) {
  const [askedAfter, setAskedAfter] = useState<Project['watch']['at']>();
  const check = useChange(() => {
    setAskedAfter(watch.at);
    return call(api.checkBranch, { params: { id } });
  });
  const checks = useCan('investigate');
  const waiting = check.isSuccess && askedAfter === watch.at;
  return (
    <Group
      title="Watch"
      hint="When the branch moves, stored reproducers run again: to resolve issues, and to catch regressions."
    >
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p role="status" className="min-w-0 flex-1 basis-56">
          {watch.head && watch.at ? (
            <>
              A runner last checked <Time at={watch.at} />, and found the branch at <Sha>{watch.head}</Sha>.
            </>
          ) : (
            'No runner has checked yet.'
          )}
          {waiting && <span className="text-muted"> The next free runner will check.</span>}
        </p>
        {checks && (
          <Button small icon={RotateCw} pending={check.isPending} onClick={() => check.mutate()}>
            Check now
          </Button>
        )}
      </div>
      {watch.problem && (
        <Notice tone="bad" title="The last check failed">
          <Sentence>{watch.problem}</Sentence>
        </Notice>
      )}
      <ErrorNotice error={check.error} />
      <Disclosure summary="Push webhook">
        <p className="mb-2 text-muted">
          Have your forge post to this address on every push, and a runner checks at once.
        </p>
        <Copyable text={location.origin + watch.hookPath} what="the webhook’s address" />
      </Disclosure>
    </Group>
  );
}
