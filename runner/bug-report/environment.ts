import { NOTATIONS } from './notation';

const ZONE =
  /\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)\/[A-Z][\w-]{1,30}(?:\/[A-Z][\w-]{1,30})?/;

/** The variables that the reporter says they had set, of those that commonly change a result. */
export function environmentOf(reportText: string): Record<string, string> {
  const names = ['TZ', 'LANG', 'LC_ALL', ...NOTATIONS.flatMap(({ variables = [] }) => variables)];
  const setting = new RegExp(String.raw`(?<![\w.])(${names.join('|')})=['"]?([\w./+-]{1,60})`, 'g');
  const env: Record<string, string> = {};
  for (const [, name = '', value = ''] of reportText.matchAll(setting)) env[name] ??= value.replace(/\.$/, '');
  // A zone in quotes is an argument in their code, and says nothing of their machine.
  const zone = new RegExp(`(?:time ?zone|TZ|I am in|I'm in)[^'"\\n]{0,20}?(${ZONE.source})`, 'i').exec(reportText)?.[1];
  return zone ? { TZ: zone, ...env } : env;
}
