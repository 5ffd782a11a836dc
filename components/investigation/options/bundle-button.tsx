import { useMutation } from '@tanstack/react-query';
import { Download, PackageCheck } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { Copyable } from '@/components/ui/copy-button';
import { Dialog, DialogButton } from '@/components/ui/dialog';
import { ErrorNotice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { saveFile } from '@/lib/client/save-file';
import { api } from '@/lib/contracts/api';
import { bundleName } from '@/lib/contracts/bundle';
import type { Option } from '@/lib/contracts/option';

function BundleDialog({ option, onClose }: { option: Option; onClose: () => void }) {
  const { id, key } = useIssue();
  const name = bundleName(key);
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => call(api.getBundle, { params: { id, optionId: option.id } }),
    onSuccess: (text) => saveFile(name, text, 'application/json'),
  });
  return (
    <Dialog title="Proof bundle" description={option.title} onClose={onClose}>
      <div className="space-y-4">
        <p>
          One file with the report, the reproducer, the patch and the runs of this proof. It holds none of the project’s
          secrets.
        </p>
        <Button variant="primary" icon={Download} pending={isPending} onClick={() => mutate()}>
          Download {name}
        </Button>
        <ErrorNotice error={error} />
        <p>Anyone with a clone of the repository can then run the whole proof again, with no server:</p>
        <Copyable text={`inquest verify ${name}`} what="the command" />
      </div>
    </Dialog>
  );
}

/** A forensic proof has no reproducer, and so nothing to replay. */
export function BundleButton({ option }: { option: Option }) {
  if (useIssue().forensic || option.proof !== 'passed') return null;
  return (
    <DialogButton small variant="quiet" icon={PackageCheck} className="-my-1 ml-1" label="Bundle">
      {(close) => <BundleDialog option={option} onClose={close} />}
    </DialogButton>
  );
}
