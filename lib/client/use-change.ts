import { useMutation, useQueryClient } from '@tanstack/react-query';

/** A write to the server. It counts as pending until what is on screen shows its effect. */
export function useChange<Input = void, Output = unknown>(
  send: (input: Input) => Promise<Output>,
  onDone?: (output: Output) => void,
) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: send,
    onSuccess: async (output) => {
      await client.invalidateQueries();
      onDone?.(output);
    },
  });
}
