import { useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSessionQuery } from '@/identity/session';
import type { Lot } from '@/lots/use-lot';
import { sameSerial, serialOf } from '@/units/serials';
import { type Entry, FORMAT_VERSION, isBlank, newIds } from '@/unsent/entry';
import { forgetEntry } from '@/unsent/send-entries';
import { useBench } from '@/unsent/use-bench';
import { answersOf, isMistyped } from './checklist';

export type StationTrouble = 'noSerial' | 'storeFull' | 'mistyped' | 'needsReason' | 'nothingNew';

/** What was recorded of a serial before: on the server, and in this browser on its way there. */
export interface Known {
  unit: Schemas['UnitSummary'] | undefined;
  unsent: Entry[];
  /** Once they have loaded. */
  details?: Schemas['Unit'] | undefined;
}

export interface Station {
  /** The unit in hand. */
  current: Entry | undefined;
  known: Known | undefined;
  /** Where its serial was found defective in other lots. */
  past: Schemas['PastUnit'][];
  /** Others that were begun or refused. */
  drafts: Entry[];
  unsent: Entry[];
  trouble: StationTrouble | undefined;
  /** It changes the answer to a check. */
  asksReason: boolean;
  takeInHand: (serial: string) => void;
  /** The server gives it the lot's next sample number. */
  takeWithoutSerial: () => void;
  scan: (text: string) => void;
  edit: (fields: Partial<Entry>) => void;
  record: () => void;
  discard: () => void;
}

function knownOf(serial: string, lot: Lot, entries: Entry[]): Known | undefined {
  const unit = lot.units.find((one) => sameSerial(one.serial, serial));
  const unsent = entries.filter((one) => one.state === 'unsent' && sameSerial(one.serial, serial));
  return unit || unsent.length > 0 ? { unit, unsent } : undefined;
}

function addingTo(known: Known | undefined): Pick<Entry, 'unit' | 'addition'> {
  return {
    unit: known?.unit && { id: known.unit.id, photographed: known.unit.analysis !== null },
    addition: known && (known.unsent.length > 0 || known.unit?.pendingCount === 0),
  };
}

function asksReason({ addition, checks, problem }: Entry): boolean {
  return (addition === true || problem?.code === 'reason-needed-for-check') && answersOf(checks).length > 0;
}

function troubleWith(entry: Entry): StationTrouble | undefined {
  if (Object.values(entry.checks).some(isMistyped)) return 'mistyped';
  if (entry.addition && isBlank(entry)) return 'nothingNew';
  return asksReason(entry) && !entry.reason?.trim() ? 'needsReason' : undefined;
}

/** The inspector's bench for one lot. The last draft is the unit in hand, so work resumes where it was left. */
export function useStation(lot: Lot): Station {
  const ownerName = useSessionQuery().data?.user?.name;
  const { store, entries } = useBench();
  const [trouble, setTrouble] = useState<StationTrouble>();
  const ofLot = (all: Entry[]): Entry[] => all.filter(({ lotId }) => lotId === lot.id);
  const own = ofLot(entries);
  const drafts = own.filter(({ state }) => state === 'draft');
  const [inHandKey, setInHandKey] = useState(drafts.at(-1)?.key);
  // A unit that was only scanned a second time has nothing to lose, so it stays out of the store.
  const [scannedAgain, setScannedAgain] = useState<Entry>();
  const current = drafts.find(({ key }) => key === inHandKey) ?? scannedAgain;
  const known = current && knownOf(current.serial, lot, own);
  const details = api.useQuery(
    'get',
    '/api/v1/units/{id}',
    { params: { path: { id: known?.unit?.id ?? '' } } },
    { enabled: known?.unit !== undefined },
  ).data;
  const past = api.useQuery(
    'get',
    '/api/v1/lots/{id}/serials/{serial}/past',
    { params: { path: { id: lot.id, serial: current?.serial ?? '' } } },
    { enabled: current !== undefined, meta: { live: false } },
  ).data;

  /** As the store has it now: another tab may have changed or recorded it since this one was drawn. */
  const inHand = (): Entry | undefined => {
    const stored = inHandKey === undefined ? undefined : store.find(inHandKey);
    return stored?.state === 'draft' ? stored : scannedAgain;
  };
  const hold = (entry: Entry): void => {
    const staysOut = entry.addition && isBlank(entry) && !entry.problem;
    try {
      if (staysOut) store.remove(entry.key);
      else store.save(entry);
    } catch {
      return setTrouble('storeFull');
    }
    setScannedAgain(staysOut ? entry : undefined);
    setInHandKey(entry.key);
    setTrouble(undefined);
  };
  const putDown = (): void => {
    setScannedAgain(undefined);
    setInHandKey(undefined);
    setTrouble(undefined);
  };
  const takeInHand = (serial: string, hasNoSerial?: true): void => {
    putDown();
    const stored = ofLot(store.entries());
    const begun = stored.find((entry) => entry.state === 'draft' && sameSerial(entry.serial, serial));
    hold({
      ...(begun ?? {
        version: FORMAT_VERSION,
        ...newIds(),
        drawnAt: new Date().toISOString(),
        lotId: lot.id,
        lotNumber: lot.lotNumber,
        serial,
        hasNoSerial,
        findings: [],
        checks: {},
        state: 'draft',
      }),
      ...addingTo(knownOf(serial, lot, stored)),
      ownerName,
      order: store.nextOrder(),
    });
  };

  return {
    current,
    known: known && { ...known, details },
    past: past ?? [],
    drafts: drafts.filter((entry) => entry !== current),
    unsent: own.filter(({ state }) => state === 'unsent'),
    trouble,
    asksReason: current !== undefined && asksReason(current),
    takeInHand,
    takeWithoutSerial: () => {
      const taken = ofLot(store.entries()).map(({ serial }) => serial);
      // A name for the bench alone, until the server has numbered it.
      let number = lot.units.length + 1;
      while (taken.includes(`#${number}?`)) number++;
      takeInHand(`#${number}?`, true);
    },
    scan: (text) => {
      const serial = serialOf(text, [lot.lotNumber, lot.orderNumber, lot.module, lot.spec.partNumber]);
      if (serial) return takeInHand(serial);
      // Space must not record the last unit in place of the one that was meant.
      putDown();
      setTrouble('noSerial');
    },
    edit: (fields) => {
      const entry = inHand();
      if (entry) hold({ ...entry, ...fields });
    },
    record: () => {
      const entry = inHand();
      if (!entry) return;
      if (troubleWith(entry)) return setTrouble(troubleWith(entry));
      // Its photos may have arrived while it was in hand.
      const unit = entry.unit ?? (known?.unit?.analysis ? addingTo(known).unit : undefined);
      const knownAttempts = details?.attempts.filter(({ state }) => state === 'joined').map(({ id }) => id) ?? [];
      hold({ ...entry, unit, knownAttempts, state: 'unsent', problem: undefined, order: store.nextOrder() });
    },
    discard: () => {
      const entry = inHand();
      if (entry) forgetEntry(store, entry);
      putDown();
    },
  };
}
