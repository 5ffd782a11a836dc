import { Section } from '@/components/ui/page';
import { CATEGORY_WORDS } from '@/lib/client/words';
import type { Insights } from '@/lib/contracts/insights-api';
import { dollars } from '@/lib/domain/investigation/budget';
import { count } from '@/lib/domain/text/words';
import { PeriodChart } from './period-chart';
import { Ranking } from './ranking';
import { Share } from './share';
import { span } from './words';

const TIMES = [
  ['reproduce', 'Time to reproduce', 'median, from the report'],
  ['cause', 'Time to root cause', 'median, to a confirmed cause'],
  ['fix', 'Time to fix', 'median, to the pushed branch'],
  ['waiting', 'Time waiting for people', 'median, within the time to fix'],
] as const;

export function Charts({ insights }: { insights: Insights }) {
  const { filed, times, shares, causes, files, agents } = insights;
  const severalProjects = new Set(files.map(({ project }) => project)).size > 1;
  return (
    <div className="space-y-8">
      <Section title="Outcomes" hint={`Of the ${count(filed, 'issue')} filed in this span.`}>
        <div className="grid gap-4 md:grid-cols-3">
          <Share title="Reproduced" among="tried" share={shares.reproduced} />
          <Share title="Fixed first time" among="fixed" share={shares.fixedFirstTime} />
          <Share title="Regressed" among="fixed or resolved" share={shares.regressed} />
        </div>
      </Section>
      <Section title="Speed" hint={`By the ${insights.unit} in which an issue was filed.`}>
        <div className="grid gap-4 md:grid-cols-2">
          {TIMES.map(([key, title, note]) => (
            <PeriodChart
              key={key}
              {...{ title, note, insights }}
              total={times[key]}
              format={span}
              valueOf={(period) => period.times[key]}
            />
          ))}
        </div>
      </Section>
      <Section title="Causes" hint="Only those that an experiment confirmed.">
        <div className="grid gap-4 md:grid-cols-2">
          <Ranking
            title="Causes by category"
            none="No cause was confirmed in this span."
            rows={causes.map(({ category, count: value }) => ({ label: CATEGORY_WORDS[category], value }))}
          />
          <Ranking
            title="Files that break most"
            none="No cause was traced to a file in this span."
            rows={files.map(({ project, file, count: value }) => ({
              label: (
                <>
                  <code className="text-xs">{file}</code>{' '}
                  {severalProjects && <span className="text-xs text-muted">{project}</span>}
                </>
              ),
              value,
            }))}
          />
        </div>
      </Section>
      <Section title="Agents" hint="By the prices in their settings.">
        {agents.length === 0 ? (
          <p className="card p-4 text-muted">No agent worked in this span, so nothing was spent.</p>
        ) : (
          <div className="grid gap-4 md:grid-cols-2">
            <PeriodChart
              title="Agent cost"
              note="in all"
              insights={insights}
              total={agents.reduce((sum, { costUsd }) => sum + costUsd, 0)}
              format={dollars}
              valueOf={({ costUsd }) => costUsd}
            />
            <Ranking
              title="Cost by agent"
              rows={agents.map(({ name, runs, costUsd }) => ({
                label: name,
                value: costUsd,
                shown: `${dollars(costUsd)} in ${count(runs, 'run')}`,
              }))}
            />
          </div>
        )}
      </Section>
    </div>
  );
}
