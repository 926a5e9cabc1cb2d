import { delMany, get } from 'idb-keyval';
import { http, isProblem, type Problem } from '@/api/client';
import { storeFindingPhoto } from '@/findings/store-finding-photo';
import { type BenchStore, type Entry, newKey } from './bench-store';
import { answersOf } from './checklist';

/** A key stays busy after a crash of the server, so after this many tries a person must look. */
const MAX_BUSY_TRIES = 15;
const busyTries = new Map<string, number>();

/** Waiting mends these: a lapsed session, a busy server, and the same entry still on its way from another tab. */
function isPassing({ status, code }: Problem, key: string): boolean {
  if (code !== 'idempotency-key-busy') return status === 401 || status === 429 || status >= 500;
  const tries = (busyTries.get(key) ?? 0) + 1;
  busyTries.set(key, tries);
  return tries < MAX_BUSY_TRIES;
}

async function send({ key, lotId, serial, unit, findings, checks }: Entry): Promise<void> {
  const findingPhotos = await Promise.all(
    findings.map(async ({ photoKey }) => storeFindingPhoto(photoKey ? await get<File>(photoKey) : null)),
  );
  const seen = { findings: findings.map(({ finding }) => finding), findingPhotos, checks: answersOf(checks) };
  const headers = { 'Idempotency-Key': key };
  const { error } = unit
    ? await http.POST('/api/v1/units/{id}/inspection', {
        params: { path: { id: unit.id } },
        headers,
        body: { ...seen, restGood: true, seenByEye: !unit.photographed },
      })
    : await http.POST('/api/v1/lots/{id}/units', {
        params: { path: { id: lotId } },
        headers,
        body: { ...seen, serial },
      });
  if (error) throw error;
}

export function forgetEntry(store: BenchStore, { key, findings }: Entry): void {
  store.remove(key);
  void delMany(findings.flatMap(({ photoKey }) => photoKey ?? []));
}

/** Sends in the order of entry, and stops at the first that cannot get through. A refused one becomes a draft again. */
export async function sendEntries(store: BenchStore, afterSending: () => Promise<unknown>): Promise<void> {
  for (;;) {
    const entry = store.entries().find(({ state }) => state === 'unsent');
    if (!entry) return;
    try {
      await send(entry);
      // Only once the lot shows the unit, so that scanning it again is caught at every moment.
      await afterSending();
      forgetEntry(store, entry);
    } catch (error) {
      if (!isProblem(error) || isPassing(error, entry.key)) return;
      store.remove(entry.key);
      store.save({ ...entry, key: newKey(), state: 'draft', problem: error });
    }
  }
}
