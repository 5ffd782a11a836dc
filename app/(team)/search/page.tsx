import type { Metadata } from 'next';
import { SearchPage } from '@/components/triage/search/search-page';

export const metadata: Metadata = { title: 'Search' };

export default function SearchRoute() {
  return <SearchPage />;
}
