import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useTransition } from 'react';

/** A write to the server. It counts as pending until what is on screen shows its effect. */
export function useChange<Input = void, Output = unknown>(
  send: (input: Input) => Promise<Output>,
  onDone?: (output: Output) => void,
  /** Writes that name the same queue are sent one after the other. */
  queue?: string,
) {
  const client = useQueryClient();
  const [settling, startTransition] = useTransition();
  const mutation = useMutation({
    mutationFn: send,
    scope: queue ? { id: queue } : undefined,
    onSuccess: async (output) => {
      await client.invalidateQueries();
      // A transition lasts until a page that `onDone` goes to has arrived, so nothing can be sent twice meanwhile.
      startTransition(() => onDone?.(output));
    },
  });
  return { ...mutation, isPending: mutation.isPending || settling };
}
