/** A value that a recorded release answered wrongly, and that this one answers differently on purpose. */
export interface Correction {
  recording: string;
  /** As the failing test prints it, such as `/lots/RETAKES stock.released`. It covers all that lies below that field. */
  at: string | RegExp;
  /** The right value. `expect.any()` and its like serve where one pattern covers many. */
  now: unknown;
  why: string;
}

/** One that no longer corrects anything fails the test. So does one that names a verdict or a signed figure. */
export const CORRECTIONS: Correction[] = [];
