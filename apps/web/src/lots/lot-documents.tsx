import type { ReactNode } from 'react';
import type { Lot } from './use-lot';

/** What can be printed or downloaded for a lot. */
export function LotDocuments(_props: { lot: Lot }): ReactNode {
  return null;
}
