import * as corrections from './corrections.js';
import * as decisions from './decisions.js';
import * as dispositions from './dispositions.js';
import * as findings from './findings.js';
import * as lab from './lab.js';
import * as photos from './photos.js';
import * as reopenings from './reopenings.js';
import * as rigs from './rigs.js';
import * as suppliers from './suppliers.js';

/** What a plant should never have been able to do. A release may refuse it, which ends the scene there. */
export const MISSTEPS = [
  decisions.defectivesBeyondSample,
  decisions.serialGoodInNextLot,
  dispositions.resubmissionTooLarge,
  dispositions.resubmissionTwice,
  dispositions.resubmissionOfScrap,
  reopenings.acceptedAfterSort,
  reopenings.reopenedAfterReturn,
  reopenings.concededAfterReturn,
  findings.rulingCancelled,
  photos.defectLostInOpenLot,
  photos.defectLostInSignedLot,
  photos.samePhotosTwice,
  photos.analysisAfterSignature,
  rigs.failedReadingRunAgain,
  rigs.resultAfterSignature,
  rigs.virtualBenchUnderRealSupplier,
  lab.labSamplesFromScrap,
];

/** Sound work, which every release must take to its end. */
export const SOUND_WORK = [
  decisions.decisions,
  decisions.sorts,
  dispositions.dispositions,
  dispositions.resubmission,
  reopenings.reopenings,
  findings.reviews,
  findings.handMeasurements,
  findings.ruling,
  findings.rulingAgainst,
  findings.reviewedThenAnalysedAgain,
  photos.retakes,
  rigs.rigRuns,
  lab.labSamples,
  lab.labRuns,
  suppliers.criticalWithoutAql,
  suppliers.switchingAction,
  suppliers.correctiveAction,
  corrections.correctedReceipts,
  corrections.partsAndRecall,
  corrections.laterFailure,
  corrections.names,
  photos.analysisStillQueued,
];
