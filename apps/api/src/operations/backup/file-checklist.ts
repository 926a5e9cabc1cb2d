import type pg from 'pg';
import { FILE_COLUMNS, type FileColumn, neededIn } from '../needed-files.js';
import type { FileFault } from './copy-file.js';
import { type FileOwner, ownersOf } from './file-owners.js';

export interface LostFile {
  hash: string;
  problem: FileFault;
  /** Empty where no record needs it. */
  neededBy: FileOwner[];
}

const BATCH = 5000;

/** The files that the records need, to be ticked off. It is a temporary table, since a plant has millions. */
export class FileChecklist {
  private ticked: string[] = [];

  private constructor(private readonly client: pg.Client) {}

  static async open(client: pg.Client): Promise<FileChecklist> {
    await client.query('CREATE TEMPORARY TABLE checklist (hash text, source text, PRIMARY KEY (hash, source))');
    return new FileChecklist(client);
  }

  /** Works in a read-only transaction too, and then lists what that moment's records need. */
  async fill(): Promise<void> {
    const { rows } = await this.client.query<FileColumn>(FILE_COLUMNS);
    await this.client.query(`INSERT INTO pg_temp.checklist ${neededIn(rows)} WHERE hash IS NOT NULL`);
  }

  async tick(hash: string): Promise<void> {
    if (this.ticked.push(hash) === BATCH) await this.flush();
  }

  async *unticked(): AsyncGenerator<string> {
    await this.flush();
    const page = `SELECT DISTINCT hash FROM pg_temp.checklist WHERE hash > $1 ORDER BY hash LIMIT ${BATCH}`;
    for (let last: string | undefined = ''; last !== undefined;) {
      const hashes: string[] = (await this.client.query<{ hash: string }>(page, [last])).rows.map(({ hash }) => hash);
      yield* hashes;
      last = hashes.at(-1);
    }
  }

  /** Adds the records that need each of these files, which must not have been ticked. */
  async describe(faults: Map<string, FileFault>): Promise<LostFile[]> {
    const select = 'SELECT hash, source FROM pg_temp.checklist WHERE hash = ANY($1) ORDER BY source';
    const { rows } = await this.client.query<{ hash: string; source: string }>(select, [[...faults.keys()]]);
    const owners = await ownersOf(this.client, rows);
    return [...faults].map(([hash, problem]) => ({ hash, problem, neededBy: owners.get(hash) ?? [] }));
  }

  private async flush(): Promise<void> {
    await this.client.query('DELETE FROM pg_temp.checklist WHERE hash = ANY($1)', [this.ticked]);
    this.ticked = [];
  }
}
