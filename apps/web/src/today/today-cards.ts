import type { ComponentType } from 'react';
import { SwitchingCard } from '@/sampling/switching-card';

/** What other subjects add to Today. Each card is a Section, and renders nothing while it has nothing to say. */
export const TODAY_CARDS: Record<string, ComponentType> = { switching: SwitchingCard };
