import type { Capability, Sentence, Stress, WorkingCalendar } from '@panelgate/contracts';

// Every time in this file is in epoch milliseconds.

export interface Downtime {
  from: number;
  /** Null for a breakdown with no repair date. */
  to: number | null;
}

export interface Resource {
  id: string;
  name: string;
  capability: Capability;
  /** The time to load it, and the time to unload it. */
  handlingMinutes: number;
  downtime: readonly Downtime[];
  /** For equipment at a site with other hours or in another time zone. */
  calendar?: WorkingCalendar | undefined;
}

export interface Place {
  resourceId: string;
  loadAt: number;
}

export interface Job {
  id: string;
  stress: Stress;
  samples: number;
  powered: boolean;
  /** The rest between unloading and inspection. */
  recovery: { minMinutes: number; maxMinutes: number | null };
  inspectionMinutes: number;
  releaseAt: number;
  dueAt: number;
  /** What an hour of lateness counts for. */
  weight: number;
  pin?: Place | undefined;
  /** Where the plan in force has it. That plan is kept unless a better one is found. */
  previous?: Place | undefined;
}

/** Work that is in its equipment now. */
export interface RunningWork extends Place {
  jobIds: readonly string[];
  stressAt: number;
  /** When its stress is expected to be over, and the equipment back at room temperature. */
  readyAt: number;
}

export interface Problem {
  now: number;
  calendar: WorkingCalendar;
  resources: readonly Resource[];
  jobs: readonly Job[];
  running: readonly RunningWork[];
}

export interface BookedJob {
  jobId: string;
  inspectAt: number;
  doneAt: number;
  lateMinutes: number;
}

/** One use of one resource, from `loadAt` to `freeAt`, by tests that go in and come out together. */
export interface Booking extends Place {
  /** Later than the loading where the stress would otherwise end out of working hours. */
  stressAt: number;
  unloadAt: number;
  freeAt: number;
  hold: 'running' | 'pinned' | null;
  jobs: BookedJob[];
}

export interface Unplaced {
  jobId: string;
  reason: Sentence;
}

export interface Schedule {
  bookings: Booking[];
  unplaced: Unplaced[];
  weightedLateHours: number;
  /** The end of the last inspection; null for an empty plan. */
  finishAt: number | null;
}
