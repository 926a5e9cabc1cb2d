import type { Finding, MessageParams, Sentence, MessageCode } from '@panelgate/contracts';
import type { Changes } from './changes.js';
import type { FailureRules } from './test-definition.js';

export const READ_OUT_VERDICTS = ['pass', 'review', 'fail'] as const;
export type ReadOutVerdict = (typeof READ_OUT_VERDICTS)[number];

/** What a discharge did: nothing, an upset that a reset cleared, or one that stayed. */
export const UPSETS = ['none', 'cleared-by-reset', 'lasting'] as const;

/** The end of a backlight's life, as the datasheets define it. */
const HALF_BRIGHT = 0.5;

export interface ReadOutFacts {
  changes: Changes;
  /** The datasheet's failure criteria that the inspector saw. */
  criteriaMet: readonly string[];
  upset: (typeof UPSETS)[number] | null;
  /** After an ESD test, nobody has said what the discharges did. */
  isUpsetUnknown: boolean;
  /** Whether the module would no longer pass incoming inspection. */
  isNowOutOfSpec: boolean;
  isFinal: boolean;
  /** How long after the recovery window it was taken. */
  lateMinutes: number;
}

function stopsItWorking({ kind }: Finding): boolean {
  return kind === 'no-display' || kind === 'line-defect';
}

/** A camera cannot be sure of these, and mura is in the end a matter for the eye. */
function isDoubtful(finding: Finding): boolean {
  if ('visibleThroughNd' in finding && finding.visibleThroughNd !== undefined) return !finding.visibleThroughNd;
  return (
    finding.kind === 'mura' ||
    Boolean('weak' in finding && finding.weak) ||
    Boolean('mightBeDust' in finding && finding.mightBeDust)
  );
}

/** Judges a read-out during or after a test. `review` is for what the rules leave to a person, and is never a pass. */
export function judgeReadOut(
  rules: FailureRules,
  facts: ReadOutFacts,
): { verdict: ReadOutVerdict; reasons: Sentence[] } {
  const { newFindings, grownMura, currentRatio, luminanceRatio } = facts.changes;
  const reasons = { fail: [] as Sentence[], review: [] as Sentence[] };
  const note = (
    verdict: keyof typeof reasons,
    code: MessageCode,
    message: string,
    params: MessageParams = {},
  ): void => {
    reasons[verdict].push({ code, message, params });
  };

  for (const criterion of facts.criteriaMet) note('fail', 'criterion-met', criterion, { criterion });
  if (newFindings.some(({ kind }) => kind === 'no-display')) note('fail', 'shows-nothing', 'It shows nothing.');
  if (newFindings.some(({ kind }) => kind === 'line-defect')) note('fail', 'new-line', 'It has a new line defect.');
  if (currentRatio !== null && currentRatio >= rules.failsAtCurrentRatio - 1e-9) {
    const ratio = Number(currentRatio.toFixed(2));
    note('fail', 'current-rose', `Its supply current is ${ratio} times the first reading.`, { ratio });
  }
  if (facts.upset === 'lasting') note('fail', 'lasting-upset', 'A reset did not clear its upset.');
  if (facts.upset === 'cleared-by-reset' && !rules.esdResetPasses) note('fail', 'upset', 'A discharge upset it.');

  const blemishes = [...newFindings.filter((finding) => !stopsItWorking(finding)), ...grownMura];
  const count = blemishes.length;
  if (count > 0 && rules.cosmeticsGuaranteed) {
    const message = `New or grown defects: ${count}. The datasheet allows no change.`;
    note(blemishes.every(isDoubtful) ? 'review' : 'fail', 'display-changed', message, { count });
  } else if (blemishes.some(({ kind }) => kind === 'bubble') || (count > 0 && facts.isNowOutOfSpec)) {
    note('review', 'new-blemishes', `New or grown defects: ${count}. Say whether they meet a failure criterion.`, {
      count,
    });
  }
  if (luminanceRatio !== null && luminanceRatio <= HALF_BRIGHT) {
    const percent = Math.round(100 * luminanceRatio);
    note('review', 'dimmed', `Its luminance is down to ${percent}% of the first reading.`, { percent });
  }
  if (facts.isFinal && currentRatio === null && reasons.fail.length === 0) {
    note('review', 'current-unmeasured', 'Its supply current was not measured both before and after.');
  }
  if (facts.isUpsetUnknown) note('review', 'upset-unknown', 'Say whether the discharges upset it.');
  if (facts.lateMinutes > 0) {
    const minutes = Math.ceil(facts.lateMinutes);
    note('review', 'inspected-late', `It was inspected ${minutes} min after the recovery window closed.`, { minutes });
  }

  const verdict = reasons.fail.length > 0 ? 'fail' : reasons.review.length > 0 ? 'review' : 'pass';
  return { verdict, reasons: [...reasons.fail, ...reasons.review] };
}
