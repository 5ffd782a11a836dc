import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { call } from '@/lib/client/call';
import { fileSize } from '@/lib/client/format';
import { useChange } from '@/lib/client/use-change';
import { api } from '@/lib/contracts/api';
import type { BacklogPreview } from '@/lib/contracts/import';
import type { Choices } from '@/lib/domain/integrations/backlog/read-backlog';

const { limit } = api.importBacklog.upload;

/** A chosen file, the choices about it, its preview and its import. */
export function useImport(project: string) {
  const [chosen, setChosen] = useState<{ file: File; at: number } | null>(null);
  const [choices, setChoices] = useState<Choices>({});

  async function request() {
    if (!chosen) throw new Error('Choose a file first.');
    const { file } = chosen;
    if (file.size > limit) throw new Error(`${file.name} is larger than the limit of ${fileSize(limit)}. Split it.`);
    const bytes = await file.arrayBuffer().catch(() => {
      throw new Error(`${file.name} has changed or is gone. Choose it again.`);
    });
    return { query: { ...choices, project, closed: String(choices.closed ?? false) }, bytes: new Uint8Array(bytes) };
  }

  const send = useChange(async () => call(api.importBacklog, await request()));
  const preview = useQuery<BacklogPreview>({
    queryKey: ['backlog', chosen?.at, project, choices],
    queryFn: async ({ signal }) => call(api.previewBacklog, await request(), signal),
    // The columns stay in place while another mapping of the same file is read.
    placeholderData: (previous, query) => (query?.queryKey[1] === chosen?.at ? previous : undefined),
    enabled: chosen !== null,
    // Each reading sends the whole file, so nothing but a change of the choices asks for one.
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });

  return {
    ...{ file: chosen?.file ?? null, choices, preview, send },
    choose: (change: Choices) => setChoices({ ...choices, ...change }),
    setFile(file: File | null) {
      setChosen(file && { file, at: performance.now() });
      setChoices({});
      send.reset();
    },
  };
}
