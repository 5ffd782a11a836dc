import type { Notation } from '@/runner/ecosystems/kit/reproduce/capability';

export const notation = {
  showsResult: /console\.|expect\(/,
  showsVersion:
    /^(?:(?:[\w$.]{1,80}|require\([^()]{1,80}\))\.)?(?:__version__|VERSION)$|package(?:\.json)?['"]\)\.version$/,
  declaration: /^(?:const|let|var)$/,
  typeName: /^(?:Promise|Date|Buffer|Map|Set|Array|Object|String|Number|Boolean)$/,
  givesText: /stringify|^to_?(?:fixed|precision)/i,
  writesOut: /^(?:JSON\.stringify|inspect)$/,
  printedObject: /^<Buffer /,
  holdsFunction: /\[(?:Function|class)/,
  specialCollection: /^(?:Map|Set|\w+Array)\(|^<Buffer/,
} satisfies Notation;
