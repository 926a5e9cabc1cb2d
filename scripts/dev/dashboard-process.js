// Next's development server, with /api passed on to the API: one origin, as in the product.
// Next's own rewrites do not go with a static export, and cut uploads off at 10 MB.
import { createServer, request as send } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { ROOT } from '../setup.js';

const { host, port, apiPort } = JSON.parse(process.argv[2] ?? '');
const RESTARTING = { status: 503, code: 'api-restarting', detail: 'The API is restarting.' };

/** @type {import('node:http').RequestListener} */
function passToApi(request, response) {
  const { method, url: path, headers } = request;
  const call = send({ host, port: apiPort, method, path, headers, agent: false }, (answer) => {
    response.writeHead(answer.statusCode ?? 502, answer.headers).flushHeaders();
    pipeline(answer, response, () => undefined);
  });
  call.on('error', () => {
    if (response.headersSent) return;
    response.writeHead(503, { 'content-type': 'application/problem+json' }).end(JSON.stringify(RESTARTING));
  });
  response.on('close', () => call.destroy());
  request.pipe(call);
}

process.once('disconnect', () => process.exit());
// Next asks the internet for advisories, unless it is in CI, and npm's registry for its newest version.
Object.assign(process.env, { CI: '1', npm_config_registry: `http://${host}:${port}/api/` });
const dir = join(ROOT, 'apps', 'web');
process.chdir(dir);
const httpServer = createServer();
const app = createRequire(join(dir, 'package.json'))('next')({ dev: true, dir, hostname: host, port, httpServer });
const pages = app.prepare().then(() => app.getRequestHandler());
httpServer.on('request', (request, response) => {
  if (request.url?.startsWith('/api/')) passToApi(request, response);
  else pages.then((/** @type {import('node:http').RequestListener} */ handle) => handle(request, response));
});
httpServer.listen(port, host);
