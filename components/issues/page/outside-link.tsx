import { ExternalLink } from 'lucide-react';
import { webUrl } from '@/lib/domain/integrations/forge-address';

/** A link whose address a service or a file gave. One that is no web address stays text. */
export function OutsideLink({ url, children }: { url: string | null; children: string }) {
  const href = webUrl(url ?? '')?.href;
  if (!href) return <span className="wrap-anywhere">{children}</span>;
  return (
    <a href={href} target="_blank" rel="noreferrer" className="link wrap-anywhere">
      {children}
      <ExternalLink className="ml-1 inline size-3 align-baseline" />
    </a>
  );
}
