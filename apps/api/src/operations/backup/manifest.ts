import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseInput, parseJson, Refusal } from '@panelgate/contracts';
import { z } from 'zod';

export const MANIFEST_FILE = 'panelgate-backup.json';
export const PHOTOS_FOLDER = 'photos';
export const FILE_LIST = 'files.txt';
export const BACKUP_FORMAT = 1;

const sha256 = z.hash('sha256');
const name = z.string().regex(/^\w[\w-]*$/);

/** Every later release must read this. It is written last, so a backup that has one ran to its end. */
const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  createdAt: z.iso.datetime(),
  demo: z.boolean(),
  /** They build the tables that the rows fit. */
  migrations: z.array(name).min(1),
  /** The newest audit entry, which tells this plant from any other. */
  trailHead: z.object({ seq: z.int(), hash: z.string() }).nullable(),
  /** The folder that holds each table as PostgreSQL's COPY text, gzipped. */
  snapshot: name,
  tables: z.array(z.object({ name, columns: z.array(name), rows: z.int(), sha256 })),
  sequences: z.array(z.object({ name, value: z.string().regex(/^-?\d+$/) })),
  /** Null in the backup before a migration, which leaves the photos where they are. */
  files: z
    .object({
      count: z.int(),
      /** How many more the records need. Release 0.1.0 did not count them. */
      lacking: z.int().optional(),
      sha256,
    })
    .nullable(),
});
export type Manifest = z.infer<typeof manifestSchema>;

export function damagedBackup(cause: string): Refusal {
  return new Refusal('invalid', 'backup-damaged', `The backup is damaged: ${cause}. Nothing was restored.`);
}

export async function readManifest(folder: string): Promise<Manifest> {
  const path = join(folder, MANIFEST_FILE);
  const text = await readFile(path, 'utf8').catch(() => {
    throw new Refusal('not-found', 'not-a-backup', `${folder} is not a PanelGate backup: it has no ${MANIFEST_FILE}.`);
  });
  const json = parseJson(text.replace(/^\uFEFF/, ''), path);
  if (Number((json as { format?: unknown } | null)?.format) > BACKUP_FORMAT)
    throw new Refusal('conflict', 'backup-too-new', 'This backup was written by a newer PanelGate. Upgrade PanelGate.');
  return parseInput(manifestSchema, json, path);
}

export async function hashOfStream(content: AsyncIterable<Uint8Array>): Promise<string> {
  const digest = createHash('sha256');
  for await (const chunk of content) digest.update(chunk);
  return digest.digest('hex');
}
