/** A stopgap cures the bug by taking away something that was meant. Whatever shows one says so in these words. */
export const stopgapNotice = (loss: string | null | undefined) =>
  loss ? `This is only a stopgap, not a full fix. ${loss}` : '';
