import type { Notation } from '@/runner/ecosystems/kit/reproduce/capability';

export const notation = {
  showsResult: /print\(/,
  showsVersion: /^(?:[\w.]{1,80}\.)?(?:__version__|VERSION)$/,
  typeName: /^(?:str|dict|tuple|bytes)$/,
  givesText: /^(?:dumps?|str|repr)$/i,
  writesOut: /^(?:json\.dumps|repr|ascii|pformat)$/,
  escapes: /^ascii$/,
} satisfies Notation;
