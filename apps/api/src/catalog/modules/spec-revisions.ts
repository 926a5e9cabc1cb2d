import { Refusal } from '@panelgate/contracts';
import { findModule, moduleKey, type ModuleSpec, moduleSpecSchema } from '@panelgate/spec-db';
import type { Tx } from '../../platform/index.js';

export interface PinnedSpec {
  id: string;
  revision: number;
  spec: ModuleSpec;
}

/** An approved revision never changes, so it is parsed once. */
const approved = new Map<string, PinnedSpec>();

/** The approved revision that a lot pins. */
export async function specOfRevision(tx: Tx, id: string): Promise<PinnedSpec> {
  let pinned = approved.get(id);
  if (!pinned) {
    const { revision, spec } = await tx.specRevision.findUniqueOrThrow({ where: { id } });
    pinned = { id, revision, spec: moduleSpecSchema.parse(spec) };
    approved.set(id, pinned);
  }
  return pinned;
}

/** The newest approved revision of every module. */
export async function currentSpecs(tx: Tx): Promise<PinnedSpec[]> {
  const rows = await tx.specRevision.findMany({
    where: { approvedAt: { not: null } },
    orderBy: [{ moduleKey: 'asc' }, { revision: 'desc' }],
    distinct: 'moduleKey',
    select: { id: true },
  });
  const specs = [];
  for (const { id } of rows) specs.push(await specOfRevision(tx, id));
  return specs;
}

export function goesBy(spec: ModuleSpec, name: string): boolean {
  return [spec.id, spec.partNumber].some((own) => moduleKey(own) === moduleKey(name));
}

/** By its id, its printed part number, or a number that the plant has mapped to it. */
export async function findCurrent(tx: Tx, module: string): Promise<PinnedSpec | undefined> {
  const specs = await currentSpecs(tx);
  const own = specs.find(({ spec }) => goesBy(spec, module));
  const mapped = own ? null : await tx.partNumber.findUnique({ where: { key: moduleKey(module) } });
  return own ?? specs.find(({ spec }) => spec.id === mapped?.moduleId);
}

/** For many names at once: all the names that there are, and a look-up that gives a module's id or refuses the name. */
export async function moduleResolver(
  tx: Tx,
): Promise<{ moduleNames: string[]; resolveModule: (name: string) => string }> {
  const specs = (await currentSpecs(tx)).map(({ spec }) => spec);
  const numbers = await tx.partNumber.findMany();
  const mapped = new Map(numbers.map(({ key, moduleId }) => [key, moduleId]));
  return {
    moduleNames: [...specs.flatMap(({ id, partNumber }) => [id, partNumber]), ...numbers.map(({ number }) => number)],
    resolveModule: (name) =>
      findModule(specs.some((spec) => goesBy(spec, name)) ? name : (mapped.get(moduleKey(name)) ?? name), specs).id,
  };
}

/** The revision that a new lot of this module, named by id or part number, would pin. */
export async function currentSpec(tx: Tx, module: string): Promise<PinnedSpec> {
  const match = await findCurrent(tx, module);
  if (match) return match;
  const known = (await currentSpecs(tx)).map(({ spec }) => spec.id).join(', ');
  throw new Refusal('invalid', 'unknown-module', `There is no module ${module}. The modules are: ${known}.`, {
    module,
    known,
  });
}
