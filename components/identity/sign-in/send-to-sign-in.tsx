'use client';

import { useEffect } from 'react';
import { signInPath } from '@/lib/client/paths';

/** A layout is not told which page was asked for, so the browser makes the redirect that remembers it. */
export function SendToSignIn() {
  useEffect(() => location.replace(signInPath(location.pathname + location.search + location.hash)), []);
  return (
    <noscript>
      <p className="p-6">Inquest needs JavaScript.</p>
    </noscript>
  );
}
