import { NOTATIONS } from './notation';

const ZONE =
  /\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)\/[A-Z][\w-]{1,30}(?:\/[A-Z][\w-]{1,30})?/;

const FORM_FIELD = new RegExp(String.raw`^[-*] {1,3}(?:your )?time ?zone[:* ]{1,5}['"](${ZONE.source})['"]\s*$`, 'im');

/** The zones that are named by their offset have its sign turned round. */
function zoneOfOffset(reportText: string): string | undefined {
  const [, sign, hours] =
    /time ?zone[^\n]{0,20}?(?:GMT|UTC) ?([+-])(0?[1-9]|1[0-2])(?::?00)?(?![\d:.])/i.exec(reportText) ?? [];
  return hours && `Etc/GMT${sign === '+' ? '-' : '+'}${Number(hours)}`;
}

/** The variables that the reporter says they had set, of those that commonly change a result. */
export function environmentOf(reportText: string): Record<string, string> {
  const names = ['TZ', 'LANG', 'LC_ALL', ...NOTATIONS.flatMap(({ variables = [] }) => variables)];
  const setting = new RegExp(String.raw`(?<![\w.])(${names.join('|')})=['"]?([\w./+-]{1,60})`, 'g');
  const env: Record<string, string> = {};
  for (const [, name = '', value = ''] of reportText.matchAll(setting)) env[name] ??= value.replace(/\.$/, '');
  // A zone in quotes is an argument in their code, and says nothing of their machine.
  const zone = new RegExp(`(?:time ?zone|TZ|I am in|I'm in)[^'"\\n]{0,20}?(${ZONE.source})`, 'i').exec(reportText)?.[1];
  const named = zone ?? FORM_FIELD.exec(reportText)?.[1] ?? zoneOfOffset(reportText);
  return named ? { TZ: named, ...env } : env;
}
