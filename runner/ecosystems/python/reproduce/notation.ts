import type { Notation } from '@/runner/ecosystems/kit/reproduce/notation';

export const notation = {
  startsSession: /^(?:>>> |In \[\d{1,5}\]: )/,
  statement: /^(?:import [\w.]{1,80}(?: as \w{1,40})?$|from [\w.]{1,80} import |(?:async )?def \w{1,80} ?\()/,
  typicalCall: /^\s{0,20}print\(/,
  runsFile: /^python[\d.]{0,5} (?:\.\/)?([\w.-]{1,80}\.(py))$/,
  products: ['python'],
  nothing: ['None'],
  booleans: ['True', 'False'],
  empty: { string: "''", list: '[]', dict: '{}' },
  noResult: /^None$/,
  // IPython puts the error's name first, and people often leave the first line out.
  traceHead: /^(?:\w{1,60} {2,80})?Traceback ?(?:\(most recent|\(?\.{3}|…)|^ {0,8}File "[^"]{1,500}", line \d/,
  errorPrefix: /^E {1,8}/,
  showsResult: /print\(/,
  showsVersion:
    /^(?:[\w.]{1,80}\.)?(?:__version__|VERSION)$|^sys\.(?:version(?:_info)?|platform)$|^platform\.\w{1,30}\(\)$/,
  typeName: /^(?:str|dict|tuple|bytes)$/,
  givesText: /^(?:dumps?|str|repr)$/i,
  writesOut: /^(?:json\.dumps|repr|ascii|pformat)$/,
  escapes: /^ascii$/,
} satisfies Notation;
