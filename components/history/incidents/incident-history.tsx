'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { Download, History } from 'lucide-react';
import type { Sign } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { INCIDENT_SIGNS, SEVERITY_SIGNS } from '@/components/ui/verdict-signs';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import type { Incident } from '@/lib/contracts/incident';
import { HYPOTHESIS_CATEGORIES, INCIDENT_STATUSES, SEVERITIES } from '@/lib/domain/vocabulary';
import { endOfDay, startOfDay } from './days';
import { CategoryFilter, ChoiceFilter, DayFilter, ProjectFilter, useChoice, useCommonFilters } from './filters';
import { HistoryPage } from './history-page';
import { IncidentRow } from './incident-row';

const labelsOf = (signs: Record<string, Sign>) =>
  Object.fromEntries(Object.entries(signs).map(([value, { label }]) => [value, label]));

const row = (incident: Incident) => <IncidentRow key={incident.id} incident={incident} />;

export function IncidentHistory() {
  const filter = {
    ...useCommonFilters(),
    severity: useChoice('severity', SEVERITIES),
    category: useChoice('category', HYPOTHESIS_CATEGORIES),
    status: useChoice('status', INCIDENT_STATUSES),
    from: startOfDay(useUrlFilter('from')[0]),
    to: endOfDay(useUrlFilter('to')[0]),
  };
  const history = useInfiniteQuery(queries.incidents(filter));
  const csv = (
    <ButtonLink native href={pathOf(api.exportIncidents, { query: filter })} download="incidents.csv" icon={Download}>
      Export CSV
    </ButtonLink>
  );
  const empty = (
    <EmptyState icon={History} title="No incidents yet" actions={<ButtonLink href="/">Go to the board</ButtonLink>}>
      An incident opens when a bug is diagnosed, and keeps its cause and its fix for the next time.
    </EmptyState>
  );
  return (
    <HistoryPage path="/incidents" query={history} filter={filter} empty={empty} row={row} actions={csv}>
      <ProjectFilter />
      <ChoiceFilter name="severity" label="Severity" any="Any severity" options={labelsOf(SEVERITY_SIGNS)} />
      <CategoryFilter />
      <ChoiceFilter name="status" label="Status" any="Any status" options={labelsOf(INCIDENT_SIGNS)} />
      <div className="flex flex-wrap gap-2 max-sm:contents">
        <DayFilter name="from" label="From" />
        <DayFilter name="to" label="To" />
      </div>
    </HistoryPage>
  );
}
