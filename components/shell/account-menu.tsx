import { useQuery } from '@tanstack/react-query';
import { Check, ChevronsUpDown, LogOut, Monitor, Moon, Plus, Sun, UserRound } from 'lucide-react';
import Link from 'next/link';
import { DropdownMenu } from 'radix-ui';
import { useState } from 'react';
import { Menu, MENU_ITEM, MenuItem } from '@/components/ui/menu';
import { queries } from '@/lib/client/queries';
import { endSession } from '@/lib/client/session';
import { openTeam } from '@/lib/client/tab-team';
import { chooseTheme, currentTheme, themeOf, THEMES } from '@/lib/client/theme';
import { useViewer } from '@/lib/client/viewer';
import { ROLE_WORDS } from '@/lib/client/words';

const THEME_LOOKS = {
  system: { label: 'System theme', icon: Monitor },
  light: { label: 'Light', icon: Sun },
  dark: { label: 'Dark', icon: Moon },
};

function ThemeChoice() {
  const [chosen] = useState(currentTheme);
  return (
    <DropdownMenu.RadioGroup
      value={chosen}
      onValueChange={(value) => chooseTheme(themeOf(value))}
      className="my-1 border-y py-1"
    >
      {THEMES.map((theme) => {
        const { label, icon: Icon } = THEME_LOOKS[theme];
        return (
          <DropdownMenu.RadioItem key={theme} value={theme} className={MENU_ITEM}>
            <Icon />
            {label}
            {theme === chosen && <Check className="ml-auto" />}
          </DropdownMenu.RadioItem>
        );
      })}
    </DropdownMenu.RadioGroup>
  );
}

function TeamChoice() {
  const { team, role } = useViewer();
  const teams = useQuery(queries.account()).data?.teams ?? [{ ...team, role }];
  return (
    <DropdownMenu.RadioGroup
      aria-label="Teams"
      value={team.id}
      onValueChange={openTeam}
      className="max-h-64 overflow-y-auto"
    >
      {teams.map(({ id, name, role }) => (
        <DropdownMenu.RadioItem key={id} value={id} className={MENU_ITEM}>
          <Check className={id === team.id ? undefined : 'invisible'} />
          <span className="max-w-44 truncate">{name}</span>
          <span className="ml-auto pl-2 text-xs text-muted">{ROLE_WORDS[role]}</span>
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}

export function AccountMenu() {
  const { name, email, team } = useViewer();
  return (
    <Menu
      trigger={
        <button type="button" className="flex items-center gap-2 rounded-md p-1 text-left hover:bg-hover">
          <span className="sr-only">Account:</span>
          <span
            aria-hidden
            className="grid size-7 shrink-0 place-items-center rounded-full bg-line text-xs font-semibold"
          >
            {[...name][0]?.toUpperCase()}
          </span>
          <span className="min-w-0 flex-1 max-lg:sr-only">
            <span className="block truncate font-medium">{name}</span>
            <span className="block truncate text-xs text-muted">{team.name}</span>
          </span>
          <ChevronsUpDown className="size-3.5 text-muted max-lg:hidden" />
        </button>
      }
    >
      <DropdownMenu.Label className="max-w-64 truncate px-2 py-1 text-xs text-muted">{email}</DropdownMenu.Label>
      <TeamChoice />
      <DropdownMenu.Item asChild className={MENU_ITEM}>
        <Link href="/new-team">
          <Plus />
          New team
        </Link>
      </DropdownMenu.Item>
      <ThemeChoice />
      <DropdownMenu.Item asChild className={MENU_ITEM}>
        <Link href="/account">
          <UserRound />
          Your account
        </Link>
      </DropdownMenu.Item>
      <MenuItem icon={LogOut} onSelect={endSession}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
