import type { Redactor } from './redaction/create-redactor';

/** What the app must get byte for byte: code that will be run or applied, and the names by which things are matched. */
const VERBATIM = new Set([
  ...['patch', 'script', 'regressionTest', 'instrumentation', 'file', 'branch'],
  ...['issueId', 'tip', 'without', 'with'],
  ...['id', 'runIds', 'key', 'sha', 'digest', 'commit', 'parent', 'head', 'date', 'startedAt'],
  ...[
    'type',
    'rule',
    'result',
    'reading',
    'expected',
    'mark',
    'category',
    'level',
    'confidence',
    'role',
    'author',
    'source',
  ],
  ...[
    'agentRunId',
    'kind',
    'cause',
    'stacks',
    'bugCategory',
    'problemType',
    'reach',
    'complexity',
    'aspect',
    'verdict',
  ],
]);

/** Command output is redacted as it is read. This covers the prose made from it, such as a test's name or an error. */
export function redactMessage<Message>(message: Message, redactor: Redactor): Message {
  const visit = (value: unknown, key: string): unknown => {
    if (typeof value === 'string') return VERBATIM.has(key) ? value : redactor.redact(value);
    if (Array.isArray(value)) return value.map((item) => visit(item, key));
    if (value === null || typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, visit(item, name)]));
  };
  return visit(message, '') as Message;
}
