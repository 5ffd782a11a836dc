import type { LucideIcon } from 'lucide-react';
import { useEffect } from 'react';
import { useShortcut } from './use-shortcut';

export interface Command {
  label: string;
  icon: LucideIcon;
  shortcut?: string;
  /** What it acts on, such as an issue's key. */
  subject: string;
  run: () => void;
}

const offered = new Set<Command>();

export const currentCommands = () => [...offered];

/** Offers an action by its key and in the command palette, for as long as its component is there. */
export function useCommand(command: Command) {
  useShortcut(command.shortcut, command.run);
  useEffect(() => {
    offered.add(command);
    return () => void offered.delete(command);
  });
}

/** `useCommand` as a component, for a list of commands that changes. */
export function OfferedCommand(command: Command) {
  useCommand(command);
  return null;
}
