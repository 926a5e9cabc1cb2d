import { chmod, mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RenderedFile } from '@panelgate/simulator';
import type { Running } from './processes.js';

export interface UnitAnswer {
  id: string;
  serial: string;
  verdict: string | null;
  analysis: { status: string } | null;
  findings: { status: string }[];
}

export interface LotAnswer {
  id: string;
  unitCount: number;
  units: Omit<UnitAnswer, 'findings'>[];
  signatures: unknown[];
}

export interface Answer<Body> {
  status: number;
  body: Body & { code?: string; detail?: string; kept?: boolean };
}

export const SIGNER = { username: 'admin', password: 'a password for benchmarks' };
const TIMEOUT_MS = 120_000;

export class Client {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string>,
  ) {}

  /** Creates the first admin through the link that `serve` printed. */
  static async setUp({ greeting }: Pick<Running, 'greeting'>): Promise<Client> {
    const link = new URL(/http:\S+/.exec(greeting)?.[0] ?? '');
    const admin = { token: link.searchParams.get('token'), name: 'Benchmark admin', ...SIGNER };
    const session = await Client.signIn(link.origin, admin, '/session/first-admin');
    const { secret } = await session.ok<{ secret: string }>('/tokens', { name: 'Benchmark', role: 'admin' });
    return new Client(link.origin, { authorization: `Bearer ${secret}` });
  }

  static async signIn(url: string, credentials: object, path: string = '/session'): Promise<Client> {
    const { headers } = await new Client(url, {}).fetch(path, credentials);
    return new Client(url, { cookie: headers.getSetCookie()[0]?.split(';')[0] ?? '' });
  }

  /** A POST where there is a body. */
  async send<Body>(path: string, body?: object, method?: 'PATCH' | 'PUT'): Promise<Answer<Body>> {
    const response = await this.fetch(path, body, method);
    return { status: response.status, body: JSON.parse((await response.text()) || '{}') as Answer<Body>['body'] };
  }

  async ok<Body>(path: string, body?: object): Promise<Body> {
    const answer = await this.send<Body>(path, body);
    if (answer.status >= 300) throw new Error(`${path}: ${answer.status} ${answer.body.detail}`);
    return answer.body;
  }

  private fetch(path: string, body?: object, method: string = 'POST'): Promise<Response> {
    const isJson = body !== undefined && !(body instanceof FormData);
    return fetch(`${this.url}/api/v1${path}`, {
      headers: { ...this.headers, ...(isJson && { 'content-type': 'application/json' }) },
      signal: AbortSignal.timeout(TIMEOUT_MS),
      ...(body && { method, body: isJson ? JSON.stringify(body) : body }),
    });
  }
}

/** A decoder ignores what follows a JPEG's end, so `tail` makes a photo a new file with the same picture. */
export function formOf(files: RenderedFile[], tail: (name: string) => string): FormData {
  const form = new FormData();
  for (const { name, bytes } of files)
    form.append('files', new Blob([bytes, name.endsWith('.json') ? '' : tail(name)]), name);
  return form;
}

/** An empty folder that PostgreSQL's account can enter. */
export async function scratchFolder(): Promise<string> {
  const path = await mkdtemp(join(tmpdir(), 'panelgate-bench-'));
  await chmod(path, 0o755);
  return path;
}
