import { Refusal } from '@panelgate/contracts';

/** A request that could not take effect as asked, but whose content is on record, so the sender need not keep it. */
export class Kept extends Refusal {
  constructor({ kind, code, message, params }: Refusal) {
    super(kind, code, message, params);
  }
}
