import { PHASE_DEVELOPMENT_SERVER } from 'next/constants.js';

/** @param {boolean} development */
function securityHeaders(development) {
  const policy = [
    "default-src 'self'",
    // Next.js hydrates through inline scripts, and React's development build needs eval.
    `script-src 'self' 'unsafe-inline' ${development ? "'unsafe-eval'" : "'wasm-unsafe-eval'"}`,
    "style-src 'self' 'unsafe-inline'",
    // No remote images: one in a report's Markdown would tell its author who read the report, and when.
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  return [
    { key: 'Content-Security-Policy', value: policy.join('; ') },
    { key: 'X-Content-Type-Options', value: 'nosniff' },
    { key: 'X-Frame-Options', value: 'DENY' },
    { key: 'Referrer-Policy', value: 'same-origin' },
    { key: 'Permissions-Policy', value: 'camera=(), microphone=(), geolocation=()' },
  ];
}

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
    devIndicators: false,
    allowedDevOrigins: ['127.0.0.1'],
    poweredByHeader: false,
    headers: async () => [{ source: '/:path*', headers: securityHeaders(development) }],
  };
}
