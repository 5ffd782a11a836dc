import { PHASE_DEVELOPMENT_SERVER } from 'next/constants.js';

/** For what is not a page: proxy.ts gives those theirs. A worker obeys the policy that its own script came with. */
const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; frame-ancestors 'none'";

const HEADERS = [
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  { key: 'X-Frame-Options', value: 'DENY' },
  { key: 'Referrer-Policy', value: 'same-origin' },
  { key: 'Permissions-Policy', value: 'camera=(), microphone=(), geolocation=()' },
];

/**
 * @param {string} phase
 * @returns {import('next').NextConfig}
 */
export default function nextConfig(phase) {
  const development = phase === PHASE_DEVELOPMENT_SERVER;
  return {
    distDir: process.env.INQUEST_BUILD_DIR || (development ? '.next-dev' : '.next'),
    turbopack: { root: import.meta.dirname },
    outputFileTracingRoot: import.meta.dirname,
    serverExternalPackages: ['pg-boss', 'nodemailer'],
    // CI checks the types; checking them here too would double the wait of every first start.
    typescript: { ignoreBuildErrors: true },
    // This and agentUpgrade each have `next dev` write an AGENTS.md into the clone.
    agentRules: false,
    // Loading every page up front competes with the boot that a start waits for.
    experimental: { agentUpgrade: false, preloadEntriesOnStart: false },
    // Or Next.js turns 127.0.0.1 into localhost, and a provider sends people back to a host that lacks their cookies.
    skipProxyUrlNormalize: true,
    devIndicators: false,
    allowedDevOrigins: ['127.0.0.1'],
    poweredByHeader: false,
    headers: async () => [
      { source: '/:path*', headers: HEADERS },
      { source: '/(api|_next)/:path*', headers: [{ key: 'Content-Security-Policy', value: POLICY }] },
    ],
  };
}
