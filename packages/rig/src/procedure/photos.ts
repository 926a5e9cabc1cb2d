import { LIT_PATTERNS, type Pattern } from '@panelgate/contracts';
import type { Photo } from '../cameras/camera.js';
import type { Exposures } from '../config/instruments.js';
import type { Session } from './session.js';

const LAMP_DEADLINE_MS = 5000;

export type Album = Map<Pattern, Photo>;

async function take({ rig, log, signal }: Session, pattern: Pattern, exposureMs: number, album: Album): Promise<void> {
  const photo = await rig.camera?.({ pattern, exposureMs }, signal);
  if (!photo) return;
  album.set(pattern, photo);
  log.event('camera', 'photo', `${pattern}, ${photo.exposureMs} ms`);
}

/** Taken before the panel has power, on a rig that has the lamp. */
export async function photographSurface(session: Session, { sidelight }: Exposures, album: Album): Promise<void> {
  const { rig, log, signal } = session;
  const lamp = rig.config.camera?.sidelight;
  if (!lamp || !sidelight) return;
  log.step({ name: 'photos', pattern: 'sidelight' });
  try {
    await rig.run(lamp.on, { deadlineMs: LAMP_DEADLINE_MS, signal });
    await take(session, 'sidelight', sidelight, album);
  } finally {
    await rig.run(lamp.off, { deadlineMs: LAMP_DEADLINE_MS });
  }
}

export async function photographPatterns(session: Session, exposures: Exposures, album: Album): Promise<void> {
  const { rig, spec, log, signal } = session;
  for (const [done, pattern] of LIT_PATTERNS.entries()) {
    log.step({ name: 'photos', pattern, done, total: LIT_PATTERNS.length });
    await rig.show(pattern, spec.geometry, signal);
    await take(session, pattern, exposures[pattern], album);
  }
}
