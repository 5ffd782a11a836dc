import {
  BookOpen,
  ChartColumn,
  FolderGit2,
  History,
  Inbox,
  Layers,
  Server,
  Settings,
  SquareKanban,
} from 'lucide-react';

export const DESTINATIONS = [
  { href: '/', label: 'Board', icon: SquareKanban, holds: /^\/(?:$|import|issues\/(?!new))/ },
  { href: '/inbox', label: 'Inbox', icon: Inbox, holds: /^\/inbox/ },
  { href: '/batches', label: 'Batches', icon: Layers, holds: /^\/batches/ },
  { href: '/incidents', label: 'Incidents', icon: History, holds: /^\/(?:incidents|action-items|solutions)/ },
  { href: '/insights', label: 'Insights', icon: ChartColumn, holds: /^\/insights/ },
  { href: '/projects', label: 'Projects', icon: FolderGit2, holds: /^\/projects/ },
  { href: '/playbooks', label: 'Playbooks', icon: BookOpen, holds: /^\/playbooks/ },
  { href: '/runners', label: 'Runners', icon: Server, holds: /^\/runners/ },
  { href: '/settings', label: 'Settings', icon: Settings, holds: /^\/settings/ },
];
