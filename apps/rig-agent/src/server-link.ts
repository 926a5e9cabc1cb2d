import { messageOf } from '@panelgate/contracts';
import { z } from 'zod';

const DEADLINE_MS = 10_000;
const problemSchema = z.object({ detail: z.string() });

/** The server said no (`status`), or could not be reached (no `status`). */
export class ServerFault extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

export interface PostOptions {
  deadlineMs?: number;
  signal?: AbortSignal;
}

/** The agent's way to the API. The agent always dials; the API never calls the bench. */
export class ServerLink {
  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  /** Posts JSON or a form to a route under /api/v1/agent/. The caller validates the answer. */
  async post(route: string, body: unknown, { deadlineMs = DEADLINE_MS, signal }: PostOptions = {}): Promise<unknown> {
    const over = new AbortController();
    const abort = (): void => over.abort();
    const timer = setTimeout(() => over.abort(new Error(`no answer within ${deadlineMs} ms`)), deadlineMs);
    signal?.addEventListener('abort', abort);
    try {
      signal?.throwIfAborted();
      return await this.send(route, body, over.signal);
    } catch (error) {
      if (error instanceof ServerFault) throw error;
      const cause = error instanceof Error && error.cause ? error.cause : error;
      throw new ServerFault(`Cannot reach ${this.url}: ${messageOf(cause)}.`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  private async send(route: string, body: unknown, signal: AbortSignal): Promise<unknown> {
    const isForm = body instanceof FormData;
    const response = await fetch(`${this.url.replace(/\/+$/, '')}/api/v1/agent/${route}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${this.token}`, ...(!isForm && { 'content-type': 'application/json' }) },
      body: isForm ? body : JSON.stringify(body),
      redirect: 'error',
      signal,
    });
    if (response.ok) {
      const text = await response.text();
      return text === '' ? undefined : JSON.parse(text);
    }
    const problem = problemSchema.safeParse(await response.json().catch(() => undefined));
    throw new ServerFault(problem.data?.detail ?? `The server answered ${response.status}.`, response.status);
  }
}
