import type { Report } from '@/lib/contracts/report';
import { textOfReport } from '@/lib/domain/report-text';
import { Blocked } from '../../../job/blocked';
import type { JobContext } from '../../../job/context';
import { logLine, showProgress } from '../../../job/recorder';
import { candidatesOf } from './candidates';
import { findGoodReleases, type Release } from './good-release';
import type { Example, Languages, Observation, Plan } from './language';
import { openCase } from './plan/case';
import { makePlan, type Planned } from './plan/make-plan';
import { readReport, type ReadReport } from './report/read-report';
import { environmentOf } from './report/environment';
import { Trials, type Trial, type TrialSettings } from './trial';

/** Readings of one report that are run before giving up. */
const MAX_TRIALS = 24;

/** When no reading shows the bug, the one that got furthest speaks for all. */
const PROGRESS: Record<Planned['kind'], number> = { fails: 0, stops: 1, passes: 2, unclear: 3, differs: 4 };

export interface Attempt {
  example: Example;
  planned: Planned;
}

/** One report's search for a reading that shows its bug. */
export class Search {
  readonly text: string;
  private readonly settings: TrialSettings;
  private readonly read: ReadReport;

  constructor(
    private readonly context: JobContext,
    private readonly report: Report,
  ) {
    this.text = textOfReport(report);
    this.read = readReport(report);
    this.settings = {
      env: environmentOf(this.text),
      mayHang: this.read.claims.some(({ outcome }) => outcome.kind === 'hang'),
    };
  }

  planOf({ draft }: Extract<Planned, { draft: unknown }>): Plan {
    return { ...draft, title: this.report.title, env: this.settings.env };
  }

  /** Runs the report's examples until one shows the bug. Null if it has none. */
  async among(languages: Languages): Promise<Attempt | null> {
    const { workspace } = this.context;
    const readings = [];
    for (const { reproduce: language } of languages) {
      const candidates = candidatesOf(this.read, language);
      const reader = candidates.length > 0 ? await language.open(workspace) : null;
      if (reader) readings.push(...candidates.map((candidate) => ({ reader, candidate })));
    }
    if (readings.length === 0) return null;
    const toTry = readings.slice(0, MAX_TRIALS);

    const searched = await workspace.withCheckout({ commit: workspace.base }, async (checkout) => {
      showProgress(this.context.recorder, "Running the report's example");
      const trials = new Trials(this.context, checkout, this.settings);
      let best: Attempt | null = null;
      for (const { reader, candidate } of toTry) {
        let isPlainest = true;
        for await (const trial of trials.complete(reader, candidate)) {
          const attempt = { example: trial.example, planned: await this.plan(trial) };
          const { planned, example } = attempt;
          if (planned.kind === 'fails') {
            if ((await trials.reading(example.script(this.planOf(planned)), this.text)) === 'present') return attempt;
          } else if (isPlainest && (!best || progressOf(planned) > progressOf(best.planned))) best = attempt;
          isPlainest = false;
        }
      }
      return best;
    });
    if (searched.ok) return searched.value;
    throw new Blocked(searched.failure.reason, searched.failure.run ? [searched.failure.run.id] : []);
  }

  private async plan(trial: Trial): Promise<Planned> {
    const theCase = openCase(trial.candidate, trial.example, trial.observation, this.text);
    const planned = makePlan(theCase, null);
    const isOpen = planned.kind === 'unclear' || (planned.kind === 'fails' && !planned.settled);
    if (!isOpen) return planned;
    for await (const release of findGoodReleases(this.context.workspace, this.text)) {
      const informed = makePlan(theCase, await this.observeOn(release, trial));
      if (informed.kind === 'fails' && informed.draft.checks.length > 0) return informed;
    }
    return planned;
  }

  /** Leaves out what differs between two runs, such as the time: no later commit could give it again. */
  private async observeOn(release: Release, { candidate, example }: Trial): Promise<Observation | null> {
    const { workspace, recorder } = this.context;

    logLine(recorder, `Running the example on ${release.name}, which the report calls good.`);
    const observed = await workspace.withCheckout({ commit: release.commit, quiet: true }, async (checkout) => {
      const trials = new Trials(this.context, checkout, this.settings);
      const { observation } = await trials.observe(candidate, example);
      const again = (await trials.observe(candidate, example)).observation.sightings;
      const sightings = observation.sightings.map((seen, spot) =>
        JSON.stringify(seen) === JSON.stringify(again[spot]) ? seen : [],
      );
      return { ...observation, sightings };
    });
    return observed.ok ? observed.value : null;
  }
}

export const progressOf = (planned: Planned) =>
  planned.kind === 'unclear' && !planned.place ? 0 : PROGRESS[planned.kind];
