import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../scripts/setup.js';
import { nodesOf, pathOf, sourceProgram } from '../support/source-program.js';

const SRC = 'apps/api/src/';

/** Lowest first. A folder imports only from those before it. */
const FOLDERS = [
  'platform',
  'identity',
  'catalog',
  'inspection',
  'rigs',
  'lab',
  'supplier-quality',
  'exchange',
  'overview',
  'operations',
  'demo',
];
const INSPECTION = ['lifecycle', 'sampling', 'stock', 'units', 'nonconformances', 'decisions', 'lots'];

/** The one folder that writes each table. */
const WRITERS: Record<string, string[]> = {
  platform: ['AuditEntry', 'OutboxMessage', 'Setting', 'IdempotentRequest'],
  identity: ['User', 'Session', 'ApiToken', 'PasswordAttempt', 'Signature'],
  catalog: ['Supplier', 'SpecRevision', 'SpecDraft', 'PartNumber'],
  'inspection/lifecycle': ['Lot', 'LotStation'],
  'inspection/stock': ['StockMovement'],
  'inspection/sampling': ['SamplingScheme', 'SwitchingAction'],
  'inspection/units': [
    'Unit',
    'Analysis',
    'Photo',
    'Preview',
    'Finding',
    'FindingReview',
    'CheckResult',
    'Measurement',
    'UnitViolation',
    'Attempt',
    'Concern',
    'Clearance',
  ],
  'inspection/nonconformances': ['Nonconformance'],
  'inspection/decisions': ['Decision'],
  'inspection/lots': ['Attachment'],
  rigs: ['Rig', 'RigCommand', 'RigRun'],
  lab: [
    'LabEquipment',
    'LabDowntime',
    'LabRequest',
    'LabTest',
    'LabBooking',
    'LabReading',
    'LabSample',
    'LabReadOut',
    'LabCalendarFeed',
  ],
  'supplier-quality': ['FirstSample', 'SupplierWarning', 'CorrectiveAction', 'SupplierLink', 'CorrectiveActionFile'],
  exchange: ['WebhookEndpoint', 'WebhookDelivery', 'WebhookAttempt'],
};
/** Restore fills every table, whatever it is. */
const TABLE_LOADER = 'operations/backup/tables.ts';

const schemaText = readdirSync(join(ROOT, 'prisma/schema'))
  .map((name) => readFileSync(join(ROOT, 'prisma/schema', name), 'utf8'))
  .join('\n');
const models = [...schemaText.matchAll(/^model (\w+) \{([^]*?)^\}/gm)];
const tables: string[] = models.map(([, name]) => name!);
const relations = models
  .flatMap(([, , body]) => [...body!.matchAll(/^ +(\w+) +(\w+)(.*)$/gm)])
  .filter(([, , type]) => tables.includes(type!))
  .map(([, field, table, rest]) => ({ field, table: table!, keyIsThere: !rest!.includes('fields:') }));

const PROBE = 'overview/probe.ts';
const probe = `import type { Prisma, Tx } from '../platform/index.js';
  import type { LockedLot } from '../inspection/lifecycle/lock-lot.js';
  export * from '../demo/index.js';
  export const later = import('../operations/index.js');
  declare module '../platform/change.js' {}
  declare module '../platform/actor.js' {}
  declare const tx: Tx, name: string;
  const { lot: aliased } = tx;
  const untyped = { units: { deleteMany: {} } };
  await aliased.updateMany({ data: {} });
  await tx.supplier.update({ where: { name }, data: { lots: { connect: { id: '' } } } });
  export const typed: Prisma.UnitUpdateInput = { findings: { create: [] }, lot: { connect: { id: '' } } };
  await tx.$executeRaw\`WITH old AS (SELECT \${name}) delete
    from "Photo"\`;
  await tx.$executeRawUnsafe(\`UPDATE \${name} SET x = 1\`);
  await tx.$queryRaw\`SELECT 1 FROM "Lot" FOR UPDATE\`;
  await tx.lot.findMany({ include: { units: { where: {} } } });
  new Map().delete(untyped);`;

const program = sourceProgram({ [SRC + PROBE]: probe });
const checker = program.getTypeChecker();
const files = program
  .getSourceFiles()
  .filter(({ fileName }) => pathOf(fileName).startsWith(SRC))
  .map((source) => ({ file: pathOf(source.fileName).slice(SRC.length), source }))
  .filter(({ file }) => !file.startsWith('generated/'));
const own = files.filter(({ file }) => file !== PROBE);
const probed = files.filter(({ file }) => file === PROBE);

function foldersOf(file: string) {
  return file.split('/').slice(0, -1);
}

/** Why `file` may not import `target`, or null. */
function objection(file: string, target: string) {
  const [[from, fromPart], [to, toPart]] = [foldersOf(file), foldersOf(target)];
  if (to === 'generated') return from === 'platform' ? null : 'only platform knows the generated client';
  if (!to) return from ? 'the files in src lie above every folder' : null;
  if (from !== to) {
    if (from && FOLDERS.indexOf(to) > FOLDERS.indexOf(from)) return `${to} lies above ${from}`;
    return target === `${to}/index.js` ? null : `go through ${to}/index.ts`;
  }
  if (from !== 'inspection' || !fromPart) return null;
  if (!toPart) return "inspection's own files lie above its parts";
  return INSPECTION.indexOf(toPart) > INSPECTION.indexOf(fromPart) ? `${toPart} lies above ${fromPart}` : null;
}

function specifierOf(node: ts.Node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  return ts.isModuleDeclaration(node) ? node.name : undefined;
}

function badImports(some: typeof files) {
  return some.flatMap(({ file, source }) =>
    nodesOf(source).flatMap((node) => {
      const specifier = specifierOf(node);
      if (!specifier || !ts.isStringLiteralLike(specifier) || !specifier.text.startsWith('.')) return [];
      const target = posix.join(posix.dirname(file), specifier.text);
      // A folder declares its events there, and an interface cannot be extended through an index.
      if (ts.isModuleDeclaration(node) && target === 'platform/change.js') return [];
      const why = objection(file, target);
      return why ? [`${file} imports ${target}: ${why}`] : [];
    }),
  );
}

const WRITES = /^((create|update|delete)(Many(AndReturn)?)?|upsert|connectOrCreate)$/;
const LINKS = /^(connect|disconnect|set)$/;
const SQL_WRITE =
  /\b(?:insert\s+into|merge\s+into|delete\s+from|update|truncate(?:\s+table)?)\s+(?:only\s+)?(?:\w+\.)?"(\w+)"|\bcopy\s+"(\w+)"\s*(?:\([^)]*\))?\s*from\b/gi;
const SQL_WRITE_TO_ANY = /\b(?:INSERT\s+INTO|MERGE\s+INTO|DELETE\s+FROM|(?<!FOR\s)UPDATE|TRUNCATE)\s+"?\?/;
const ANY_TABLE = 'a table that it names at run time';

function byPrismaCall(node: ts.Node) {
  if (!ts.isPropertyAccessExpression(node) || !WRITES.test(node.name.text)) return [];
  const type = checker.getTypeAtLocation(node.expression).getNonNullableType();
  const names = (type.isUnion() ? type.types : [type]).map((each) => each.getSymbol()?.name);
  return tables.filter((table) => names.includes(`${table}Delegate`));
}

/** Linking writes the table that holds the key. */
function byRelation(node: ts.Node) {
  if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) return [];
  const named = relations.filter(({ field }) => field === node.name.getText());
  if (named.length === 0) return [];
  const value = ts.isPropertyAssignment(node) ? node.initializer : node.name;
  const type = checker.getTypeAtLocation(value).getNonNullableType();
  const verbs = (type.isUnion() ? type.types : [type])
    .filter((each) => !checker.isArrayLikeType(each))
    .flatMap((each) => each.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Method)))
    .map(({ name }) => name);
  const [writes, links] = [WRITES, LINKS].map((verb) => verbs.some((name) => verb.test(name)));
  if (!writes && !links) return [];
  // Several models may have a relation of this name. Where the place does not say which, all of them count.
  const expected = checker.typeToString(checker.getContextualType(value) ?? checker.getAnyType());
  const meant = named.filter(({ table }) => new RegExp(`\\b${table}(Unchecked)?(Create|Update)`).test(expected));
  return (meant.length > 0 ? meant : named).filter(({ keyIsThere }) => writes || keyIsThere).map(({ table }) => table);
}

function textOf(node: ts.Node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isTemplateExpression(node)) return '';
  const spans = node.templateSpans.map(({ expression, literal }) => {
    const type = checker.getTypeAtLocation(expression);
    return (type.isStringLiteral() ? type.value : '?') + literal.text;
  });
  return node.head.text + spans.join('');
}

function bySql(node: ts.Node) {
  const text = textOf(node);
  const named = [...text.matchAll(SQL_WRITE)].map(([, written, copied]) => (written ?? copied)!);
  return [...named.filter((name) => tables.includes(name)), ...(SQL_WRITE_TO_ANY.test(text) ? [ANY_TABLE] : [])];
}

function writesOf(some: typeof files) {
  return some.flatMap(({ file, source }) => {
    const written = nodesOf(source).flatMap((node) => [...byPrismaCall(node), ...byRelation(node), ...bySql(node)]);
    return [...new Set(written)].map((table) => ({ file, table }));
  });
}

function badWrites(some: typeof files) {
  return writesOf(some).flatMap(({ file, table }) => {
    const writer = Object.keys(WRITERS).find((folder) => WRITERS[folder]!.includes(table));
    return file === TABLE_LOADER || file.startsWith(`${writer}/`) ? [] : [`${file} writes ${table}`];
  });
}

describe('imports', () => {
  it('has a place in the order for every folder', () => {
    const at = (depth: number, some: typeof files) => new Set(some.flatMap(({ file }) => foldersOf(file)[depth] ?? []));
    expect(at(0, own)).toEqual(new Set(FOLDERS));
    expect(
      at(
        1,
        own.filter(({ file }) => file.startsWith('inspection/')),
      ),
    ).toEqual(new Set(INSPECTION));
  });

  it('go only downwards, and through an index', () => {
    expect(badImports(own)).toEqual([]);
  });

  it('would be found in each of their forms', () => {
    expect(badImports(probed)).toEqual([
      `${PROBE} imports inspection/lifecycle/lock-lot.js: go through inspection/index.ts`,
      `${PROBE} imports demo/index.js: demo lies above overview`,
      `${PROBE} imports operations/index.js: operations lies above overview`,
      `${PROBE} imports platform/actor.js: go through platform/index.ts`,
    ]);
  });

  it.each([
    ['platform/live.ts', 'identity/index.js'],
    ['inspection/stock/stock.ts', 'inspection/units/open-unit.js'],
    ['inspection/units/open-unit.ts', 'inspection/index.js'],
    ['app.module.ts', 'lab/lab.module.js'],
    ['lab/lab.module.ts', 'create-api.js'],
    ['lab/lab-tests.ts', 'generated/client.js'],
  ])('would not let %s import %s', (file, target) => {
    expect(objection(file, target)).not.toBeNull();
  });
});

describe('tables', () => {
  it('each have exactly one writer', () => {
    expect(Object.values(WRITERS).flat().sort()).toEqual([...tables].sort());
  });

  it('are written by no other folder', () => {
    expect(badWrites(own)).toEqual([]);
  });

  it('are each seen to be written, so the search is not blind', () => {
    const written = new Set(writesOf(own).map(({ table }) => table));
    expect(tables.filter((table) => !written.has(table))).toEqual([]);
  });

  it('would be found written by a call, through a relation, or in SQL', () => {
    const written = ['Unit', 'Lot', 'Supplier', 'Finding', 'Photo', ANY_TABLE];
    expect(badWrites(probed)).toEqual(written.map((table) => `${PROBE} writes ${table}`));
  });
});
