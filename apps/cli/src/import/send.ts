import { messageOf, parseInput, invalidInput, Refusal, messageCodeSchema } from '@panelgate/contracts';
import { z } from 'zod';

const TIMEOUT_MS = 150_000;
const problemSchema = z.object({ code: messageCodeSchema, detail: z.string() });

export interface Destination {
  server: string;
  token?: string;
}

/** Posts JSON to a running PanelGate, and turns each way of failing into one line. */
export async function post<Answer>(
  { server, token }: Destination,
  path: string,
  body: object,
  schema: z.ZodType<Answer>,
): Promise<Answer> {
  if (!token || !/^[!-~]+$/.test(token)) {
    const message = 'Importing needs an API token: pass --token or set PANELGATE_TOKEN. --dry-run needs none.';
    throw new Refusal('unauthenticated', 'no-token', message);
  }
  if (!/^https?:\/\//i.test(server) || !URL.canParse(server)) {
    throw invalidInput(`--server must be an http or https address, not "${server}".`);
  }
  const response = await fetch(`${server.replace(/\/+$/, '')}${path}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: Error) => {
    throw new Refusal('unavailable', 'no-server', `No answer from ${server}: ${messageOf(error.cause ?? error)}.`);
  });
  const answer: unknown = await response.json().catch(() => null);
  if (response.ok) return parseInput(schema, answer, `The answer from ${server}`);
  const problem = problemSchema.safeParse(answer).data;
  throw new Refusal(
    'invalid',
    problem?.code ?? 'bad-answer',
    problem?.detail ?? `${server} answered ${response.status}.`,
  );
}
