import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '@panelgate/contracts';
import { pause, systemClock } from '@panelgate/rig';
import { z } from 'zod';
import { readState, renameFlushed, writeFlushed } from './durable.js';
import { ServerFault, type ServerLink } from './server-link.js';

const RETRY_MS = 2000;
const UPLOAD_DEADLINE_MS = 300_000;
/** Answers about the parcel itself, which sending it again cannot change. */
const FINAL_STATUSES = new Set([400, 404, 409, 410, 413, 415, 422]);

/** With files it goes as a form, the body first, as `record.json`. The body must hold what makes a repeat harmless. */
export interface Parcel {
  route: string;
  body: unknown;
  files?: readonly { name: string; bytes: Uint8Array }[];
}

const manifestSchema = z.object({ route: z.string(), body: z.unknown(), files: z.array(z.string()).optional() });
type Manifest = z.infer<typeof manifestSchema>;

/**
 * Results on their way to the API. A parcel leaves the disk only once the API has it, and the API ignores a repeat, so
 * each arrives exactly once. Parcels of one route arrive in order. One that the API refuses is kept in `refused/`.
 */
export class Spool {
  private sequence = 0;
  private wake = new AbortController();

  private constructor(private readonly folder: string) {}

  static async open(folder: string): Promise<Spool> {
    await rm(join(folder, 'scratch'), { recursive: true, force: true });
    for (const part of ['scratch', 'waiting', 'refused']) await mkdir(join(folder, part), { recursive: true });
    const spool = new Spool(folder);
    spool.sequence = Number.parseInt((await spool.list('waiting')).at(-1) ?? '0', 10);
    return spool;
  }

  async put({ route, body, files }: Parcel): Promise<void> {
    const name = `${String(++this.sequence).padStart(12, '0')}-${randomUUID()}`;
    const draft = join(this.folder, 'scratch', name);
    await mkdir(draft);
    for (const file of files ?? []) await writeFlushed(join(draft, file.name), file.bytes);
    const manifest: Manifest = { route, body, files: files?.map((file) => file.name) };
    await writeFlushed(join(draft, 'parcel.json'), JSON.stringify(manifest));
    await renameFlushed(draft, join(this.folder, 'waiting', name));
    this.wake.abort();
  }

  async counts(): Promise<{ waiting: number; refused: number }> {
    return { waiting: (await this.list('waiting')).length, refused: (await this.list('refused')).length };
  }

  /** Delivers until the signal aborts. */
  async keepDelivering(server: ServerLink, log: (line: string) => void, signal: AbortSignal): Promise<void> {
    signal.addEventListener('abort', () => this.wake.abort(), { once: true });
    while (!signal.aborted) {
      this.wake = new AbortController();
      await this.deliver(server, log, signal).catch((error: unknown) => log(`Spool: ${messageOf(error)}`));
      await pause(systemClock, RETRY_MS, this.wake.signal);
    }
  }

  /** Tries each waiting parcel once. */
  async deliver(server: ServerLink, log: (line: string) => void, signal?: AbortSignal): Promise<void> {
    const heldRoutes = new Set<string>();
    for (const name of await this.list('waiting')) {
      const folder = join(this.folder, 'waiting', name);
      let route = '';
      try {
        const manifest = manifestSchema.parse(await readState(join(folder, 'parcel.json')));
        route = manifest.route;
        if (heldRoutes.has(route)) continue;
        await server.post(route, await bodyOf(manifest, folder), { deadlineMs: UPLOAD_DEADLINE_MS, signal });
      } catch (error) {
        if (error instanceof ServerFault && error.status === undefined) return;
        if (error instanceof ServerFault && !FINAL_STATUSES.has(error.status ?? 0)) heldRoutes.add(route);
        else await this.setAside(name, error, log);
        continue;
      }
      await renameFlushed(folder, join(this.folder, 'scratch', name));
      await rm(join(this.folder, 'scratch', name), { recursive: true });
    }
  }

  private async setAside(name: string, error: unknown, log: (line: string) => void): Promise<void> {
    const kept = join(this.folder, 'refused', name);
    await renameFlushed(join(this.folder, 'waiting', name), kept);
    log(`A result could not be delivered and is kept in ${kept}: ${messageOf(error)}`);
  }

  private async list(part: string): Promise<string[]> {
    return (await readdir(join(this.folder, part))).filter((name) => /^\d{12}-/.test(name)).sort();
  }
}

async function bodyOf({ body, files }: Manifest, folder: string): Promise<unknown> {
  if (!files) return body;
  const form = new FormData();
  form.append('files', new Blob([JSON.stringify(body)]), 'record.json');
  for (const name of files) form.append('files', new Blob([await readFile(join(folder, name))]), name);
  return form;
}
