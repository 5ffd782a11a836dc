import { NextResponse, type NextRequest } from 'next/server';
import { PAGE_HEADER } from '@/lib/contracts/team';

const policy = (nonce: string) =>
  [
    "default-src 'self'",
    // Only Next.js's own scripts carry the nonce, and only they can load more. React's development build needs eval.
    `script-src 'nonce-${nonce}' 'strict-dynamic'${process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : ''}`,
    "worker-src 'self'",
    // Menus, charts and highlighted code are placed and coloured by style attributes, which take no nonce.
    "style-src 'self' 'unsafe-inline'",
    // No remote images: one in a report's Markdown would tell its author who read the report, and when.
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');

/** Gives each page a Content-Security-Policy with a nonce of its own, which Next.js reads from the request. */
export function proxy(request: NextRequest): NextResponse {
  const value = policy(btoa(crypto.randomUUID()));
  const headers = new Headers(request.headers);
  headers.set('content-security-policy', value);
  headers.set(PAGE_HEADER, request.nextUrl.pathname + request.nextUrl.search);
  return NextResponse.next({ request: { headers }, headers: { 'content-security-policy': value } });
}

// What is left out has its policy from next.config.js. Passing through here would cap the size of a request to the API.
export const config = { matcher: '/((?!api/|_next/).*)' };
