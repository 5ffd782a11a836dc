import { expect, it } from 'vitest';
import { blocked, found, gone, issueIn, proposed, proved, ran } from '@/test/support/workflow';
import { newsOf } from './news';
import { newWorkflow } from './state';

function told(issue) {
  const news = [];
  const { send } = issue;
  issue.send = (event) => {
    const before = issue.state;
    news.push(...newsOf(before, event, send(event).state).map(({ type }) => type));
    return issue;
  };
  return news;
}

it('tells each turn of an issue’s life once', () => {
  const issue = issueIn();
  const news = told(issue);
  issue.end('reproduce', blocked).send({ type: 'retry' }).end('reproduce', ran('reproduced')).end('diagnose', found());
  issue.end('propose', proposed('a', 'b')).end('prove', proved('passed'), 'a').end('prove', proved('passed'), 'b');
  issue.send({ type: 'approved', optionId: 'a' }).end('ship', { type: 'shipped' });
  issue.send(gone('default')).send({ type: 'regressed', target: 'default', inWatchPeriod: false });
  expect(news).toEqual([
    'issue.stopped',
    'incident.opened',
    'approval.requested',
    'approval.granted',
    'incident.resolved',
    'incident.reopened',
  ]);
});

it('says nothing of a report that is held as it is filed', () => {
  const held = issueIn('standard', { gateProblem: 'Vague.' }).state;
  expect(newsOf(newWorkflow('standard'), { type: 'filed' }, held)).toEqual([]);
});
