import type { Notation } from '@/runner/ecosystems/kit/reproduce/notation';

export const notation = {
  startsSession: /^> (?:(?:const|let|var|await|new|void) |[\w$.]{1,80} ?[(=])/,
  statement: /^(?:(?:const|let|var) [\w${[][^=]{0,200}= |import [^'"‘“]{0,200}['"‘“]|(?:async )?function \w{1,80} ?\()/,
  typicalCall: /\brequire\(|\bconsole\.\w{1,10}\(|^\s{0,20}expect\(/,
  runsFile: /^(?:npx )?(?:node|tsx|ts-node) (?:\.\/)?([\w.-]{1,80}\.([cm]?[jt]s))$/,
  command: /^npx /,
  products: ['node', 'nodejs', 'node.js', 'npm', 'typescript'],
  variables: ['NODE_ENV'],
  nothing: ['null', 'undefined'],
  booleans: ['true', 'false'],
  empty: { string: "''", array: '[]', object: '{}' },
  noResult: /^undefined$/,
  traceLine: /^(?:at \S|Uncaught\b)/,
  errorPrefix: /^(?:Uncaught:?|Thrown:) /,
  showsResult: /console\.|expect\(/,
  showsVersion:
    /^(?:(?:[\w$.]{1,80}|require\([^()]{1,80}\))\.)?(?:__version__|VERSION)$|package(?:\.json)?['"]\)\.version$|^process\.(?:versions?|platform)\b/,
  declaration: /^(?:const|let|var)$/,
  typeName: /^(?:Promise|Date|Buffer|Map|Set|Array|Object|String|Number|Boolean)$/,
  givesText: /stringify|^to_?(?:fixed|precision)/i,
  writesOut: /^(?:JSON\.stringify|inspect)$/,
  printedObject: /^<Buffer /,
  holdsFunction: /\[(?:Function|class)/,
  specialCollection: /^(?:Map|Set|\w+Array)\(|^<Buffer/,
} satisfies Notation;
