import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { messageOf } from '@panelgate/contracts';
import { systemClock } from '../clock.js';
import { InstrumentFault } from '../fault.js';
import type { PatternSource, Resolution, Rgb } from './source.js';

const NAME = 'pattern page';
const DEADLINE_MS = 5000;
/** A page that lost its agent tries again every second. */
const RECONNECT_MS = 1000;

/** Serves a page for a full-screen browser on the computer that drives the panel. The page confirms each pattern. */
export class BrowserPatterns implements PatternSource {
  private listening: Promise<Server> | undefined;
  private page: ServerResponse | undefined;
  private awaited: { ticket: string; shown?: Resolution } | undefined;

  constructor(
    private readonly host: string,
    private readonly port: number,
  ) {}

  async identify(): Promise<string> {
    await this.listen();
    const address = `http://${this.host}:${this.port}/`;
    if (await this.soon(() => this.page, 2 * RECONNECT_MS)) return address;
    throw new InstrumentFault(NAME, 'unreachable', `open ${address} full screen on the panel.`);
  }

  async fill(colour: Rgb, { columns, rows }: Resolution): Promise<void> {
    await this.identify();
    const ticket = randomUUID();
    this.awaited = { ticket };
    this.page?.write(`data: ${JSON.stringify({ ticket, colour })}\n\n`);
    const shown = await this.soon(() => this.awaited?.shown, DEADLINE_MS);
    if (!shown) throw new InstrumentFault(NAME, 'silent', `no pattern was shown within ${DEADLINE_MS} ms.`);
    if (shown.columns === columns && shown.rows === rows) return;
    const sizes = `${shown.columns} × ${shown.rows}, but the module is ${columns} × ${rows}`;
    throw new InstrumentFault(NAME, 'refused', `it covers ${sizes}. Make it full screen.`);
  }

  async close(): Promise<void> {
    const server = await this.listening?.catch(() => undefined);
    this.listening = undefined;
    server?.close().closeAllConnections();
  }

  private async listen(): Promise<void> {
    this.listening ??= (async () => {
      const html = await readFile(new URL('./browser-page.html', import.meta.url));
      const server = createServer((request, response) => this.answer(request, response, html));
      await once(server.listen(this.port, this.host), 'listening');
      return server;
    })();
    await this.listening.catch((error: unknown) => {
      this.listening = undefined;
      throw new InstrumentFault(NAME, 'unreachable', `${messageOf(error)}.`);
    });
  }

  private answer(request: IncomingMessage, response: ServerResponse, html: Buffer): void {
    const [path, query] = (request.url ?? '').split('?');
    if (path === '/') response.writeHead(200, { 'content-type': 'text/html' }).end(html);
    else if (path === '/patterns') this.adopt(response);
    else if (path === '/shown') {
      const fields = new URLSearchParams(query);
      if (this.awaited && fields.get('ticket') === this.awaited.ticket) {
        this.awaited.shown = { columns: Number(fields.get('columns')), rows: Number(fields.get('rows')) };
      }
      response.writeHead(204).end();
    } else response.writeHead(404).end();
  }

  /** One page at a time: a second, opened on some other screen, must not confirm patterns for the panel. */
  private adopt(response: ServerResponse): void {
    if (this.page) return void response.writeHead(409).end();
    this.page = response;
    response.on('close', () => (this.page = undefined));
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(`retry: ${RECONNECT_MS}\n\n`);
  }

  private async soon<Value>(look: () => Value | undefined, withinMs: number): Promise<Value | undefined> {
    const until = systemClock.now() + withinMs;
    while (look() === undefined && systemClock.now() < until) await systemClock.sleep(10);
    return look();
  }
}
