import type { LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Key } from './badge';

export const MENU_ITEM =
  'flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 outline-none select-none data-highlighted:bg-hover data-[selected=true]:bg-hover [&>svg]:text-muted';

export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align="end"
          sideOffset={4}
          collisionPadding={8}
          className="z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-52 overflow-y-auto rounded-lg border bg-surface p-1 shadow-float"
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuGroup({ children }: { children: ReactNode }) {
  return (
    <DropdownMenu.Group className="-mx-1 px-1 not-first:mt-1 not-first:border-t not-first:pt-1">
      {children}
    </DropdownMenu.Group>
  );
}

interface ItemProps {
  icon: LucideIcon;
  shortcut?: string;
  onSelect: () => void;
  children: string;
}

export function MenuItem({ icon: Icon, shortcut, onSelect, children }: ItemProps) {
  return (
    <DropdownMenu.Item className={MENU_ITEM} aria-keyshortcuts={shortcut} onSelect={onSelect}>
      <Icon />
      {children}
      {shortcut && <Key>{shortcut.toUpperCase()}</Key>}
    </DropdownMenu.Item>
  );
}
