import { withoutInvisibles } from '@panelgate/contracts';
import type { Schemas } from '../api/client';

/** The supplier that goes by that name or a former one, as the server compares them. */
export function supplierNamed<Supplier extends Schemas['Supplier']>(
  suppliers: Supplier[],
  name: string | undefined,
): Supplier | undefined {
  const keyOf = (text: string): string =>
    withoutInvisibles(text).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  return suppliers.find((supplier) =>
    [supplier, ...supplier.otherNames].some((each) => keyOf(each.name) === keyOf(name ?? '')),
  );
}
