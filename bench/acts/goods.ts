import type { Flaw } from './flaws.js';

/** Somebody, or some instrument, has said that a panel has a flaw, and nobody has taken that back. */
export interface Claim {
  serial: string;
  flaw: Flaw;
  attemptId?: string | undefined;
}

/** The physical panels of one lot, as far as anyone has spoken of them. It knows nothing of samples, states or ledgers. */
export class Goods {
  claims: Claim[] = [];
  readonly left = { returned: 0, scrapped: 0, lab: 0 };
  /** How many have come back as other lots. */
  cameBack = 0;
  /** How many were released urgently, or a recall came too late for. They stay released while the lot is undecided. */
  used = 0;
  /** The fewest defectives that the last sort's count still stands for. */
  private counted = 0;
  /** Nobody says which panels leave, so this many of the claimed ones may have. */
  private excused = 0;
  /** Panels that had no verdict when rejects left, and how many of them may have been among those. */
  private readonly doubtful = { serials: new Set<string>(), left: 0 };
  private readonly overruled = new Set<string>();

  constructor(public quantity: number) {}

  get inPlant(): number {
    return this.quantity - this.left.returned - this.left.scrapped - this.left.lab;
  }

  /** The fewest defectives that can be in the plant, by these claims and the last sort. */
  defectives(claims: Claim[] = this.claims): number {
    const claimed = new Set(claims.map(({ serial }) => serial));
    const doubted = Math.min(this.doubtful.left, [...this.doubtful.serials].filter((it) => claimed.has(it)).length);
    return Math.min(this.inPlant, Math.max(claimed.size - this.excused - doubted, this.counted));
  }

  claim(serial: string, flaws: Flaw[], attemptId?: string): void {
    this.claims.push(...flaws.map((flaw) => ({ serial, flaw, attemptId })));
  }

  /** A camera does not contradict what a person has said of that flaw. */
  claimByCamera(serial: string, flaws: Flaw[], attemptId: string): void {
    const news = flaws.filter((flaw) => !this.overruled.has(`${serial} ${flaw}`));
    this.claim(serial, news, attemptId);
  }

  /** A person says that the panel does not have these flaws. */
  withdraw(serial: string, flaws: (Flaw | undefined)[]): void {
    for (const flaw of flaws) this.overruled.add(`${serial} ${flaw}`);
    this.drop((claim) => claim.serial === serial && flaws.includes(claim.flaw));
  }

  discard(attemptId: string | null): void {
    this.drop((claim) => claim.attemptId === attemptId);
  }

  /** The attempt was of another panel. */
  reassign(attemptId: string | null, serial: string): void {
    const flaws = this.claims.filter((claim) => claim.attemptId === attemptId).map(({ flaw }) => flaw);
    this.discard(attemptId);
    this.claim(serial, flaws, attemptId ?? undefined);
  }

  /** The panel was of another lot, with what was recorded of it. */
  movedOut(serial: string, attemptIds: string[]): void {
    this.drop((claim) => claim.serial === serial && (!claim.attemptId || attemptIds.includes(claim.attemptId)));
  }

  /** These had been released, so nobody had counted them. Negative where the report is withdrawn. */
  failed(count: number): void {
    this.counted = Math.max(0, this.counted + count);
  }

  sorted(defectives: number): void {
    this.counted = defectives;
  }

  /** Rejects may be the defectives, and then the unsettled. The lab picks good panels while there are any. */
  leave(place: keyof Goods['left'], count: number, unsettled: string[] = []): void {
    const defective = this.defectives();
    const leaving = Math.max(0, place === 'lab' ? defective - (this.inPlant - count) : Math.min(count, defective));
    this.excused += leaving;
    for (const serial of count > leaving ? unsettled : []) this.doubtful.serials.add(serial);
    this.doubtful.left += Math.min(count - leaving, unsettled.length);
    this.counted = Math.max(0, this.counted - leaving);
    this.left[place] += count;
  }

  private drop(isDropped: (claim: Claim) => boolean): void {
    this.claims = this.claims.filter((claim) => !isDropped(claim));
    // The sort may have counted that panel.
    this.counted = Math.max(0, this.counted - 1);
  }
}
