import type { QueryClient } from '@tanstack/react-query';
import { delMany, get } from 'idb-keyval';
import { http, isProblem, type Problem } from '@/api/client';
import { storeFindingPhoto } from '@/findings/store-finding-photo';
import { answersOf, isMistyped } from '@/inspect/checklist';
import type { BenchStore } from './bench-store';
import { type Entry, newIds } from './entry';

/** A key stays busy after a crash of the server, so after this many tries a person must look. */
const MAX_BUSY_TRIES = 15;
/** A connection that has gone dead gives no error, and would hold up every later unit. */
const PATIENCE_MS = 30_000;
const busyTries = new Map<string, number>();
const rounds = new Map<string, Promise<void>>();

/** Waiting mends these: a lapsed session, a busy server, and the same entry still on its way from another tab. */
function isPassing({ status, code }: Problem, key: string): boolean {
  if (code !== 'idempotency-key-busy') return status === 401 || status === 429 || status >= 500;
  const tries = (busyTries.get(key) ?? 0) + 1;
  busyTries.set(key, tries);
  return tries < MAX_BUSY_TRIES;
}

/** Refused, but stored on the lot for an engineer to answer. */
function isKept(problem: Problem): boolean {
  return problem.status === 409 && 'kept' in problem && problem.kept === true;
}

/** The HTTP client reports no error for a failure without a body, as a proxy may give. */
function throwIfFailed({ response, error }: { response: Response; error?: unknown }): void {
  if (!response.ok) throw error ?? new Error(`The answer was ${response.status}.`);
}

async function send(entry: Entry, ownerName: string): Promise<void> {
  const { key, lotId, serial, unit, addition, findings, checks, attemptId, drawnAt } = entry;
  const findingPhotos = await Promise.all(
    findings.map(async ({ photoKey }) => storeFindingPhoto(photoKey ? await get<File>(photoKey) : null)),
  );
  const seen = { findings: findings.map(({ finding }) => finding), findingPhotos, checks: answersOf(checks) };
  const reason = entry.reason?.trim() || undefined;
  const headers = { 'Idempotency-Key': key };
  const signal = AbortSignal.timeout(PATIENCE_MS);
  if (unit) {
    const body = { ...seen, restGood: true, seenByEye: !unit.photographed, reason };
    const params = { path: { id: unit.id } };
    return throwIfFailed(await http.POST('/api/v1/units/{id}/inspection', { params, headers, body, signal }));
  }
  if (addition) {
    const request = { params: { path: { id: lotId, serial } }, headers, body: { ...seen, reason }, signal };
    return throwIfFailed(await http.POST('/api/v1/lots/{id}/units/{serial}/inspection', request));
  }
  const body = { ...seen, serial, attemptId, drawnAt, sentAt: new Date().toISOString() };
  const request = { params: { path: { id: lotId } }, body, signal };
  const first = await http.POST('/api/v1/lots/{id}/units', { ...request, headers });
  if (first.error?.code !== 'idempotency-key-reused') return throwIfFailed(first);
  // An earlier try got through, with another `sentAt`. Its attempt id and its serial keep this one from counting twice.
  const again = await http.POST('/api/v1/lots/{id}/units', request);
  const isOwn = again.error?.code === 'serial-taken' && again.error.params.by === ownerName && !isKept(again.error);
  if (!isOwn) throwIfFailed(again);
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
    await send(entry, session.user.name);
  } catch (error) {
    if (!isProblem(error) || isPassing(error, entry.key)) return false;
    if (!isKept(error)) {
      sendBack(store, entry, error);
      return true;
    }
    store.noteKept(entry);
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
