import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { FastifyInstance } from 'fastify';

const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";
const SCRIPT = 'text/javascript; charset=utf-8';
const STYLES = 'text/css; charset=utf-8';

/** The API's reference page at /api/docs. Every file comes from this server, so it works with no internet. */
export function serveApiDocs(server: FastifyInstance): void {
  const ours = (name: string): URL => new URL(`page/${name}`, import.meta.url);
  const theirs = (name: string): string => createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`);
  const files: [route: string, file: URL | string, type: string][] = [
    ['', ours('index.html'), 'text/html; charset=utf-8'],
    ['/start.js', ours('start.js'), SCRIPT],
    ['/page.css', ours('page.css'), STYLES],
    ['/swagger-ui.js', theirs('swagger-ui-bundle.js'), SCRIPT],
    ['/swagger-ui.css', theirs('swagger-ui.css'), STYLES],
  ];
  for (const [route, file, type] of files) {
    server.get(`/api/docs${route}`, async (_request, reply) =>
      reply
        .type(type)
        .header('content-security-policy', POLICY)
        .send(await readFile(file)),
    );
  }
}
