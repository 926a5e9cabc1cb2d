import type { QueryClient } from '@tanstack/react-query';
import { delMany, get } from 'idb-keyval';
import { http, isProblem, type Problem, type Schemas } from '@/api/client';
import { storeFindingPhoto } from '@/findings/store-finding-photo';
import { answersOf, isMistyped } from '@/inspect/checklist';
import type { BenchStore } from './bench-store';
import { type Entry, newIds } from './entry';

/** A connection that has gone dead gives no error, and would hold up every later unit. */
const PATIENCE_MS = 30_000;
const rounds = new Map<string, Promise<void>>();

type Unit = Schemas['Unit'];

interface Answer {
  response: Response;
  data?: Unit;
  error?: Problem;
}

/** Waiting mends these: a lapsed session and a busy server. */
function isPassing({ status }: Problem): boolean {
  return status === 401 || status === 429 || status >= 500;
}

async function post(entry: Entry, sending: Partial<Schemas['Inspection']>, headers: HeadersInit = {}): Promise<Answer> {
  const { lotId, serial, unit, addition, findings, checks } = entry;
  const findingPhotos = await Promise.all(
    findings.map(async ({ photoKey }) => storeFindingPhoto(photoKey ? await get<File>(photoKey) : null)),
  );
  const { knownAttempts, ...sent } = sending;
  // After the photos, whose upload would otherwise pass for a slow clock.
  const timed = sent.attemptId ? { ...sent, sentAt: new Date().toISOString() } : sent;
  const seen = { findings: findings.map(({ finding }) => finding), findingPhotos, checks: answersOf(checks), ...timed };
  const added = { ...seen, knownAttempts, reason: entry.reason?.trim() || undefined };
  const request = { headers, signal: AbortSignal.timeout(PATIENCE_MS) };
  if (unit) {
    const body = { ...added, restGood: true, seenByEye: !unit.photographed };
    return http.POST('/api/v1/units/{id}/inspection', { ...request, params: { path: { id: unit.id } }, body });
  }
  if (addition) {
    const params = { path: { id: lotId, serial } };
    return http.POST('/api/v1/lots/{id}/units/{serial}/inspection', { ...request, params, body: added });
  }
  return http.POST('/api/v1/lots/{id}/units', {
    ...request,
    params: { path: { id: lotId } },
    body: { ...seen, serial: entry.hasNoSerial ? undefined : serial },
  });
}

async function send(entry: Entry): Promise<Unit> {
  const { key, attemptId, drawnAt, knownAttempts } = entry;
  // 0.1.0 may have got it through and lost the answer. Only its own request, under its key, is then known as a repeat.
  const asBefore = !drawnAt && !knownAttempts ? await post(entry, {}, { 'Idempotency-Key': key }) : undefined;
  const { response, data, error } =
    asBefore && !asBefore.error?.code?.startsWith('idempotency-key-')
      ? asBefore
      : await post(entry, { attemptId, drawnAt, knownAttempts: knownAttempts ?? [] });
  // The HTTP client reports no error for a failure without a body, as a proxy may give.
  if (!data) throw error ?? new Error(`The answer was ${response.status}.`);
  return data;
}

/** The question that this attempt raised, if it is still open. An answer that 0.1.0 stored has neither list. */
function questionOf(
  { attempts, concerns }: Partial<Unit>,
  attemptId: string,
): Schemas['Concern']['question'] | undefined {
  const own = attempts?.find(({ id }) => id === attemptId);
  return own && concerns?.find(({ answer, raisedAt }) => answer === null && raisedAt >= own.receivedAt)?.question;
}

export function forgetEntry(store: BenchStore, { key, findings }: Entry): void {
  store.remove(key);
  void delMany(findings.flatMap(({ photoKey }) => photoKey ?? []));
}

/** A draft again, under new ids: it may be changed now, and must not pass for a repeat. */
function sendBack(store: BenchStore, entry: Entry, problem: Problem | undefined): void {
  // Another tab may have settled it meanwhile.
  if (!store.find(entry.key)) return;
  store.save({ ...entry, ...newIds(), state: 'draft', problem });
  store.remove(entry.key);
}

/** False where it has to wait. */
async function settle(store: BenchStore, entry: Entry, client: QueryClient): Promise<boolean> {
  // 0.1.0 let "1,200" through, and would have sent it as 1.2.
  if (Object.values(entry.checks).some(isMistyped)) {
    sendBack(store, entry, undefined);
    return true;
  }
  try {
    // Asked afresh, since another person may have signed in from another tab.
    const { data: session } = await http.GET('/api/v1/session', { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (session?.user?.id !== store.userId) {
      if (session) await client.invalidateQueries({ queryKey: ['get', '/api/v1/session'] });
      return false;
    }
    const question = questionOf(await send(entry), entry.attemptId);
    if (question) store.noteKept(entry, question);
  } catch (error) {
    if (!isProblem(error) || isPassing(error)) return false;
    if (!error.kept) {
      sendBack(store, entry, error);
      return true;
    }
    store.noteKept(entry, { code: error.code, message: error.detail, params: error.params });
  }
  // Only once the lot shows the unit, so that scanning it again is caught at every moment.
  await client.invalidateQueries({ queryKey: ['get', '/api/v1/lots/{id}'] });
  forgetEntry(store, entry);
  return true;
}

async function sendInOrder(store: BenchStore, client: QueryClient): Promise<void> {
  for (;;) {
    const entry = store.entries().find(({ state }) => state === 'unsent');
    if (!entry || !(await settle(store, entry, client))) return;
  }
}

/** Sends in the order of entry, and stops at the first that cannot get through. Callers share one round. */
export function sendEntries(store: BenchStore, client: QueryClient): Promise<void> {
  const round =
    rounds.get(store.userId) ??
    sendInOrder(store, client)
      // The browser's storage is full. The entry is as it was, and is tried again.
      .catch(() => undefined)
      .finally(() => rounds.delete(store.userId));
  rounds.set(store.userId, round);
  return round;
}
