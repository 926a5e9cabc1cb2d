import type { ComponentType } from 'react';
import { RequestsCard } from '@/corrective-actions/requests-table';
import { LabTodayCard } from '@/lab/plan/tasks-card';
import { RigsCard } from '@/rigs/rigs-card';
import { SwitchingCard } from '@/sampling/switching-card';
import { WarningsCard } from '@/suppliers/warnings';
import { DiskCard } from '@/system/disk';

/** What other subjects add to Today. Each card is a Section, and renders nothing while it has nothing to say. */
export const TODAY_CARDS: Record<string, ComponentType> = {
  disk: DiskCard,
  rigs: RigsCard,
  lab: LabTodayCard,
  supplierWarnings: WarningsCard,
  correctiveActions: RequestsCard,
  switching: SwitchingCard,
};
