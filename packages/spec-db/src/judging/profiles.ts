import type { Criteria, JudgedKind } from '../schema/criteria.js';
import { type Shape, SizeSpace } from './size-space.js';
import { relationTo, type Size, type Subject } from './subjects.js';

/** All that selectors and size tables can tell of a finding. */
export interface Traits {
  kind: JudgedKind;
  edge: Subject['edge'];
  zones: ReadonlyMap<string, ReturnType<typeof relationTo>>;
  shape?: Shape;
  size?: Size;
}

/** What a finding may be, the measured case first. Findings that are judged alike share one, and are sorted once. */
export type Profile = readonly Traits[];

export interface Profiled {
  subject: Subject;
  profile: Profile;
}

export function profile(subjects: readonly Subject[], criteria: Criteria): Profiled[] {
  const space = new SizeSpace(criteria);
  const known = new Map<string, Profile>();
  return subjects.map((subject) => {
    const { kind, edge, size, dot } = subject;
    const relations = criteria.zones.map((zone) => [zone.id, relationTo(zone, subject)] as const);
    const regions = size ? space.regionsAround(size, subject.slack) : new Map<number, Size>();
    const key = `${kind} ${edge} ${relations.join()} ${[...regions.keys()].join()}`;
    let found = known.get(key);
    if (!found) {
      const traits = { kind, edge, zones: new Map(relations) };
      const sized = [...regions.values()].map((each) => ({
        ...traits,
        size: each,
        shape: dot ? ('spot' as const) : space.shapeOf(each),
      }));
      found = size ? sized : [traits];
      known.set(key, found);
    }
    return { subject, profile: found };
  });
}
