import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';

/** Next's export starts each page with inline scripts. Naming them by hash keeps every other inline script out. */
function policyFor(html: string): string {
  const hashes = [...html.matchAll(/<script(?![^>]*\ssrc=)[^>]*>(.*?)<\/script>/gs)].map(
    ([, script = '']) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  );
  return [
    "default-src 'self'",
    `script-src 'self' ${hashes.join(' ')}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

async function pageSender(file: string): Promise<(reply: FastifyReply) => FastifyReply> {
  const html = await readFile(file, 'utf8');
  const headers = { 'content-security-policy': policyFor(html), 'cache-control': 'no-cache' };
  return (reply) => reply.type('text/html; charset=utf-8').headers(headers).send(html);
}

/** Serves the exported dashboard. Its pages hold no data, so they need no sign-in. */
export async function serveDashboard(server: FastifyInstance, dir: string): Promise<void> {
  await server.register(fastifyStatic, {
    root: dir,
    wildcard: false,
    index: false,
    globIgnore: ['**/*.html'],
    setHeaders: (reply, path) => {
      if (/_next[\\/]static/.test(path)) void reply.header('cache-control', 'public, max-age=31536000, immutable');
    },
  });
  for (const file of await readdir(dir, { recursive: true })) {
    if (!file.endsWith('.html')) continue;
    const send = await pageSender(join(dir, file));
    const route = `/${file.replaceAll('\\', '/').replace(/(^index)?\.html$/, '')}`;
    server.get(route, (_request, reply) => send(reply));
  }
  const sendNotFound = await pageSender(join(dir, '404.html'));
  server.addHook('onRequest', async (request, reply) => {
    if (request.is404 && !request.url.startsWith('/api/')) await sendNotFound(reply.status(404));
  });
}
