/** Days as a date field holds them, in the reader's own time zone. */

function timeOn(day: string, time: string): string | undefined {
  const at = new Date(`${day}T${time}`);
  // A date field passes through years such as 0020 while one is typed.
  return /^[2-9]\d{3}-\d\d-\d\d$/.test(day) && at.getTime() ? at.toISOString() : undefined;
}

export const startOfDay = (day: string) => timeOn(day, '00:00:00');
export const endOfDay = (day: string) => timeOn(day, '23:59:59.999');

export function dayOf(at: string | number): string {
  const date = new Date(at);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export const dayInWords = (at: string) => new Date(at).toLocaleDateString('en', { dateStyle: 'medium' });
