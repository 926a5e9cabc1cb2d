import { parseCartonLabel } from '@panelgate/contracts';
import { useState } from 'react';
import type { Schemas } from '@/api/client';
import type { Lot } from '@/lots/use-lot';
import { sameSerial } from '@/units/serials';
import { type Entry, newKey, useBench } from './bench-store';
import { isMistyped } from './checklist';
import { forgetEntry } from './send-entries';

const MAX_SERIAL_LENGTH = 100;

export type ScanTrouble =
  { kind: 'twice'; serial: string; unit?: Schemas['UnitSummary'] | undefined } | { kind: 'no-serial' };

export interface Station {
  /** The unit in hand. */
  current: Entry | undefined;
  /** Others that were begun or refused. */
  drafts: Entry[];
  unsent: Entry[];
  trouble: ScanTrouble | undefined;
  canRecord: boolean;
  scan: (text: string) => void;
  edit: (fields: Partial<Entry>) => void;
  record: () => void;
  discard: () => void;
}

/** A label's serial, or the text itself where it is no label. */
function serialOf(text: string): string | undefined {
  const { format, fields } = parseCartonLabel(text);
  const serial = fields.serial ?? (format === null ? text.trim() : undefined);
  return serial && serial.length <= MAX_SERIAL_LENGTH ? serial : undefined;
}

/** The inspector's bench for one lot. The last draft is the unit in hand, so work resumes where it was left. */
export function useStation(lot: Lot, userId: string): Station {
  const { store, entries } = useBench(userId);
  const [trouble, setTrouble] = useState<ScanTrouble>();
  const own = entries.filter((entry) => entry.lotId === lot.id);
  const drafts = own.filter(({ state }) => state === 'draft');
  const [inHand, setInHand] = useState(drafts.at(-1)?.serial);
  const current = drafts.find(({ serial }) => serial === inHand);
  const canRecord = current !== undefined && !Object.values(current.checks).some(isMistyped);

  const scan = (text: string): void => {
    const serial = serialOf(text);
    setInHand(undefined);
    if (!serial) return setTrouble({ kind: 'no-serial' });
    const begun = own.find((entry) => sameSerial(entry.serial, serial));
    const known = lot.units.find((unit) => sameSerial(unit.serial, serial));
    if (begun ? begun.state === 'unsent' : known?.pendingCount === 0)
      return setTrouble({ kind: 'twice', serial, unit: known });
    setTrouble(undefined);
    const unit = known && { id: known.id, photographed: known.analysis !== null };
    store.save(
      begun
        ? { ...begun, unit }
        : { key: newKey(), lotId: lot.id, serial, unit, findings: [], checks: {}, state: 'draft' },
    );
    setInHand(begun?.serial ?? serial);
  };

  return {
    current,
    drafts: drafts.filter((entry) => entry !== current),
    unsent: own.filter(({ state }) => state === 'unsent'),
    trouble,
    canRecord,
    scan,
    edit: (fields) => current && store.save({ ...current, ...fields }),
    record: () => {
      if (!canRecord) return;
      // To the end of the list, since units are sent in the order in which they were finished.
      store.remove(current.key);
      store.save({ ...current, state: 'unsent', problem: undefined });
    },
    discard: () => current && forgetEntry(store, current),
  };
}
