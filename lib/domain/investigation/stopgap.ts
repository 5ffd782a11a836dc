/** A stopgap removes the bug by removing intended behaviour. Every view of one carries this notice. */
export const stopgapNotice = (loss: string | null | undefined) =>
  loss ? `This is only a stopgap, not a full fix. ${loss}` : '';
