import { useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Button } from '@/components/ui/button';
import { Menu, MENU_ITEM } from '@/components/ui/menu';
import { SEVERITY_SIGNS, STATUS_SIGNS } from '@/components/ui/verdict-signs';
import { queries } from '@/lib/client/queries';
import { setUrlFilters } from '@/lib/client/use-url-filter';
import { LANE_WORDS } from '@/lib/client/words';
import type { AwaitedParty } from '@/lib/domain/triage/board';
import { FACETS, valuesOf, type BoardPlan, type Facet } from './use-board-url';

type Options = [value: string, label: string][];

const AWAITED_WORDS: Record<AwaitedParty, string> = {
  team: 'The team',
  maintainer: 'A maintainer',
  reporter: 'The reporter',
  runner: 'A runner',
  nobody: 'Nobody',
};

const labelsOf = (signs: Record<string, { label: string }>): Options =>
  Object.entries(signs).map(([value, { label }]) => [value, label]);

const namesOf = (rows: { id: string; name: string }[] = []): Options => rows.map(({ id, name }) => [id, name]);

interface Props {
  facet: Facet;
  title: string;
  options: Options;
  values: string[];
  onOpen?: () => void;
}

function FacetMenu({ facet, title, options, values, onOpen }: Props) {
  const known = new Map(options);
  // What a link names may be gone, and must still be there to untick.
  for (const value of values) if (!known.has(value)) known.set(value, facet === 'label' ? value : 'Unknown');
  const set = (next: string[]) => setUrlFilters({ [facet]: next.join() });
  const [first] = values;
  return (
    <Menu
      trigger={
        <Button
          small
          variant="quiet"
          onFocus={onOpen}
          onPointerEnter={onOpen}
          className={clsx(first && 'bg-accent-soft text-accent!')}
        >
          <span className="max-w-48 truncate">
            {title}
            {first && `: ${known.get(first)}`}
          </span>
          {values.length > 1 && `+${values.length - 1}`}
          <ChevronDown />
        </Button>
      }
    >
      {known.size === 0 && (
        <DropdownMenu.Item disabled className="px-2 py-1.5 text-muted">
          None yet
        </DropdownMenu.Item>
      )}
      {[...known].map(([value, label]) => (
        <DropdownMenu.CheckboxItem
          key={value}
          checked={values.includes(value)}
          onCheckedChange={(checked) => set(checked ? [...values, value] : values.filter((other) => other !== value))}
          onSelect={(event) => event.preventDefault()}
          className={MENU_ITEM}
        >
          <Check className={clsx(!values.includes(value) && 'invisible')} />
          <span className="max-w-64 truncate">{label}</span>
        </DropdownMenu.CheckboxItem>
      ))}
    </Menu>
  );
}

export const clearFilters = () => setUrlFilters(Object.fromEntries([...FACETS, 'q'].map((name) => [name, ''])));

export function Filters({ filter }: Pick<BoardPlan, 'filter'>) {
  const projects = useQuery(queries.projects()).data?.items;
  const members = useQuery(queries.members()).data?.items;
  // No change announces a teammate's new label, so they are fetched when they are about to be shown.
  const labels = useQuery({ ...queries.labels(), enabled: false });
  const facets: Record<Facet, Omit<Props, 'facet' | 'values'>> = {
    project: { title: 'Project', options: namesOf(projects) },
    status: { title: 'Status', options: labelsOf(STATUS_SIGNS) },
    severity: { title: 'Severity', options: labelsOf(SEVERITY_SIGNS) },
    lane: { title: 'Lane', options: Object.entries(LANE_WORDS) },
    assignee: { title: 'Assignee', options: [['me', 'Me'], ['none', 'Nobody'], ...namesOf(members)] },
    label: {
      title: 'Label',
      options: labels.data?.items.map((label) => [label, label]) ?? [],
      onOpen: () => void labels.refetch({ cancelRefetch: false }),
    },
    awaited: { title: 'Waiting for', options: Object.entries(AWAITED_WORDS) },
  };
  return FACETS.map((facet) => (
    <FacetMenu key={facet} facet={facet} values={valuesOf(filter[facet])} {...facets[facet]} />
  ));
}
