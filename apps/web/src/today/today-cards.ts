import type { ComponentType } from 'react';
import { RequestsCard } from '@/corrective-actions/requests-table';
import { SwitchingCard } from '@/sampling/switching-card';
import { WarningsCard } from '@/suppliers/warnings';

/** What other subjects add to Today. Each card is a Section, and renders nothing while it has nothing to say. */
export const TODAY_CARDS: Record<string, ComponentType> = {
  supplierWarnings: WarningsCard,
  correctiveActions: RequestsCard,
  switching: SwitchingCard,
};
