import type { ComponentType } from 'react';

/** What other subjects add to Today. Each card is a Section, and renders nothing while it has nothing to say. */
export const TODAY_CARDS: Record<string, ComponentType> = {};
