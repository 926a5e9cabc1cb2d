import type { Band, Rule, RuleOf, Selector } from '../schema/criteria.js';
import { bandOf } from './bands.js';
import type { Profile, Profiled, Traits } from './profiles.js';
import { holdsUnder, type Reading } from './readings.js';
import type { Ask, Subject } from './subjects.js';

export type SizeTable = RuleOf<'size-bands'>;

/** Where one case of a finding falls in each size table that takes it. */
export type Placement = ReadonlyMap<SizeTable, Band>;

/** A finding that a rule may have to count. It surely does when nothing is left to ask. */
export interface Member {
  subject: Subject;
  asks: readonly Ask[];
}

function memberOf(subject: Subject, asks: readonly Ask[]): Member {
  return { subject, asks: subject.unconfirmed ? [subject.unconfirmed, ...asks] : asks };
}

function selects(selector: Selector, traits: Traits, reading: Reading): boolean {
  return (
    selector.kinds.includes(traits.kind) &&
    (!selector.shape || selector.shape === traits.shape) &&
    (!selector.edge || selector.edge === traits.edge) &&
    (!selector.inZone || traits.zones.get(selector.inZone) !== 'outside') &&
    (!selector.outsideZone || traits.zones.get(selector.outsideZone) !== 'inside') &&
    holdsUnder(selector.under, reading)
  );
}

/** Sorts a unit's findings into a module's rules, under one reading of its datasheet. */
export class Sorter {
  private readonly tables: SizeTable[];
  private readonly placed = new Map<Profile, Placement[]>();

  constructor(
    private readonly findings: readonly Profiled[],
    rules: readonly Rule[],
    private readonly reading: Reading,
  ) {
    this.tables = rules.filter((rule) => rule.type === 'size-bands');
  }

  placementsOf(profile: Profile): Placement[] {
    const placements = this.placed.get(profile) ?? profile.map((traits) => this.place(traits));
    this.placed.set(profile, placements);
    return placements;
  }

  /** What a size table ignores takes no part in other rules, unless they say so. */
  members(selection: readonly Selector[], countsIgnored = false): Member[] {
    return this.select((profile) => {
      const placements = this.placementsOf(profile);
      const counts = profile.map((traits, position) => {
        if (!selection.some((selector) => selects(selector, traits, this.reading))) return 'no';
        return countsIgnored ? 'yes' : counted(placements[position] as Placement);
      });
      if (counts.every((count) => count === 'no')) return undefined;
      const asks: Ask[] = new Set(counts).size > 1 ? ['measure'] : [];
      return counts.includes('unknown') ? [...asks, 'missing-limit'] : asks;
    });
  }

  /** The findings for which `asksOf` gives a list. It is called once for each profile. */
  select(asksOf: (profile: Profile) => Ask[] | undefined): Member[] {
    const known = new Map<Profile, Ask[] | undefined>();
    const members: Member[] = [];
    for (const { subject, profile } of this.findings) {
      if (!known.has(profile)) known.set(profile, asksOf(profile));
      const asks = known.get(profile);
      if (asks) members.push(memberOf(subject, asks));
    }
    return members;
  }

  private place(traits: Traits): Placement {
    const { size } = traits;
    if (!size) return new Map();
    const taking = this.tables.filter((table) => table.of.some((selector) => selects(selector, traits, this.reading)));
    return new Map(taking.map((table) => [table, bandOf(size, table, this.reading)]));
  }
}

function counted(placement: Placement): 'yes' | 'no' | 'unknown' {
  const outcomes = [...placement.values()].map((band) => band.outcome);
  if (outcomes.length === 0 || outcomes.includes('counted') || outcomes.includes('forbidden')) return 'yes';
  return outcomes.includes('unknown') ? 'unknown' : 'no';
}
