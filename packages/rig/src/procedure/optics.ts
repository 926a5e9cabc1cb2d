import type { LitPattern, PointMm, RunRecord, Spot } from '@panelgate/contracts';
import type { Light } from '../meters/meter.js';
import { rounded } from '../numbers.js';
import { fillCommand } from '../programs.js';
import { centreOfPanel, samePoint, spotsToMeasure } from './optical-figures.js';
import type { Session } from './session.js';

const AIM_DEADLINE_MS = 60_000;
/** Below this ratio of white to black, the meter is not looking at a picture that follows the patterns. */
const LEAST_CREDIBLE_CONTRAST = 2;

/** The time since the backlight came on counts, so the photos are taken while the panel warms. */
export async function warmUp({ rig, spec, log, signal }: Session, litAt: number): Promise<RunRecord['warmUp']> {
  const minutes = spec.optical.warmUpMinutes ?? rig.config.warmUpMinutes;
  const speed = rig.surroundings.simulation?.warmUpSpeed ?? 1;
  const total = minutes * 60;
  const warmSeconds = (): number => ((rig.clock.now() - litAt) * speed) / 1000;
  if (warmSeconds() < total) await rig.show('white', spec.geometry, signal);
  while (warmSeconds() < total) {
    log.step({ name: 'warm-up', done: Math.floor(warmSeconds()), total });
    await rig.clock.sleep(Math.min(1000, Math.ceil(((total - warmSeconds()) * 1000) / speed)), signal);
  }
  if (minutes > 0) log.event('panel', 'warm', `${minutes} min${speed === 1 ? '' : ', on a simulated clock'}`);
  return { minutes, simulated: minutes > 0 && speed !== 1 };
}

/** False if the meter could not be put there. With nobody to ask, it is taken to rest on the centre. */
async function aim({ rig, spec, signal, ask }: Session, point: PointMm): Promise<boolean> {
  const place = { xMm: rounded(point.xMm, 2), yMm: rounded(point.yMm, 2) };
  const stage = rig.config.meter?.aim;
  if (stage) await rig.run(fillCommand(stage, place), { deadlineMs: AIM_DEADLINE_MS, signal });
  // A typed reading's own question says where to aim.
  if (stage || !rig.meter) return true;
  return ask ? (await ask({ kind: 'aim', ...place }, signal)).confirmed : samePoint(point, centreOfPanel(spec));
}

async function read(
  { rig, log, signal, ask }: Session,
  pattern: LitPattern,
  point: PointMm,
): Promise<Light | undefined> {
  if (!rig.meter) {
    const answer = await ask?.({ kind: 'reading', pattern, ...point }, signal);
    return answer?.confirmed && answer.luminance !== undefined ? { ...answer, luminance: answer.luminance } : undefined;
  }
  const light = await rig.meter.read(signal);
  if (!light)
    log.warn({ code: 'meter-under-range', message: `${pattern} is too dark for the meter.`, params: { pattern } });
  const detail = light?.caution;
  if (detail) log.warn({ code: 'meter-caution', message: `The meter warns: ${detail}.`, params: { detail } });
  return light;
}

/** A capped lens, a loose video cable and a dead panel all read alike, so none of them may fail the unit here. */
function isCredible(centreSpots: readonly Spot[]): boolean {
  const [white, black] = ['white', 'black'].map((name) => centreSpots.find(({ pattern }) => pattern === name));
  return !white || white.luminance > LEAST_CREDIBLE_CONTRAST * Math.max(black?.luminance ?? 0, 0.5);
}

export async function measureSpots(session: Session): Promise<Spot[]> {
  const { rig, spec, log, signal } = session;
  const visits = spotsToMeasure(spec);
  const spots: Spot[] = [];
  let shown: LitPattern | undefined;
  for (const [done, { point, patterns }] of visits.entries()) {
    log.step({ name: 'optics', done, total: visits.length });
    if (!(await aim(session, point))) continue;
    for (const pattern of patterns) {
      if (pattern !== shown) await rig.show(pattern, spec.geometry, signal);
      shown = pattern;
      const light = await read(session, pattern, point);
      if (light) spots.push({ pattern, ...point, luminance: light.luminance, x: light.x, y: light.y });
    }
    if (done === 0 && !isCredible(spots)) {
      const message = 'The meter sees no picture. Check its cap and aim and the video cable, then look at the unit.';
      log.warn({ code: 'no-picture', message, params: {} });
      return [];
    }
  }
  log.event('meter', 'measured', `${spots.length} readings`);
  return spots;
}
