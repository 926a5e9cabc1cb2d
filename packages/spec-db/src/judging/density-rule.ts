import type { RuleOf } from '../schema/criteria.js';
import { type Breach, overLimit } from './breach.js';
import { distance, lowerBound, ticks } from './exact.js';
import type { Member } from './sorter.js';

const FULL_TURN = 2 * Math.PI;

/** A square that fits in the circle and holds too many settles it, and otherwise bounds the work of the exact search. */
function crowdedSquare(members: Member[], diameter: number, max: number): Member[] | undefined {
  const side = diameter / Math.SQRT2;
  const squares = new Map<string, Member[]>();
  for (const member of members) {
    const key = `${Math.floor(member.subject.x / side)} ${Math.floor(member.subject.y / side)}`;
    const square = squares.get(key) ?? [];
    square.push(member);
    squares.set(key, square);
  }
  return [...squares.values()].find((square) => square.length > max);
}

/** Swings the circle about a point on its rim. Each neighbour is inside it over one arc of the swing. */
function fullestCircleThrough(pivot: Member, near: Member[], diameter: number): Member[] {
  const events: { angle: number; enters: boolean; member: Member }[] = [];
  const inside = new Set<Member>();
  for (const member of near) {
    const apart = distance(pivot.subject, member.subject);
    if (apart === 0) {
      inside.add(member);
      continue;
    }
    const bearing = Math.atan2(member.subject.y - pivot.subject.y, member.subject.x - pivot.subject.x);
    const halfArc = Math.acos(apart / diameter);
    const [enter, leave] = [(bearing - halfArc + FULL_TURN) % FULL_TURN, (bearing + halfArc + FULL_TURN) % FULL_TURN];
    if (enter > leave) inside.add(member);
    events.push({ angle: enter, enters: true, member }, { angle: leave, enters: false, member });
  }
  let fullest = [...inside];
  for (const { enters, member } of events.sort((a, b) => a.angle - b.angle || Number(b.enters) - Number(a.enters))) {
    if (enters) inside.add(member);
    else inside.delete(member);
    if (inside.size > fullest.length) fullest = [...inside];
  }
  return fullest;
}

/** Any circle can be moved until a defect is on its rim, so circles centred on no defect are found too. */
function crowdedCircle(members: Member[], diameter: number, max: number): Member[] | undefined {
  const sweeps = members.map(({ subject }) => subject.sweep);
  for (const pivot of members) {
    const { sweep } = pivot.subject;
    const near = members
      .slice(lowerBound(sweeps, sweep - diameter), lowerBound(sweeps, sweep + diameter))
      .filter(({ subject }) => distance(pivot.subject, subject) <= diameter);
    if (near.length <= max) continue;
    const fullest = fullestCircleThrough(pivot, near, diameter);
    if (fullest.length > max) return fullest;
  }
  return undefined;
}

/** Reports the first concentration that it finds: one is enough to reject. */
export function densityBreaches(rule: RuleOf<'density'>, members: Member[]): Breach[] {
  if (members.length <= rule.max) return [];
  // Half a tick more keeps a defect that lies exactly on the rim inside, whatever the rounding of the angles.
  const diameter = ticks(rule.circleMm) + 0.5;
  const crowd = crowdedSquare(members, diameter, rule.max) ?? crowdedCircle(members, diameter, rule.max) ?? [];
  return overLimit({ rule, code: 'too-dense', limit: rule.max, members: crowd, params: { circle: rule.circleMm } });
}
