import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chown, mkdir, mkdtemp, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf, Refusal } from '@panelgate/contracts';
import { type Account, findBinaries, isOpenToAll, postgresAccount } from './binaries.js';

const USER = 'panelgate';
const INITDB_FLAGS = [`--username=${USER}`, '--auth=scram-sha-256', '--encoding=UTF8', '--no-instructions'];
// The built-in locale sorts and folds case alike on every machine, so a data folder can move between them.
const LOCALE_FLAGS = ['--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];

/** What a PostgreSQL server writes into its folder while it runs. */
export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

/** The embedded database's files inside a plant's data folder. */
export class Cluster {
  readonly dir: string;
  readonly logFile: string;
  private readonly passwordFile: string;

  constructor(private readonly dataDir: string) {
    this.dir = join(dataDir, 'postgres');
    this.logFile = join(dataDir, 'postgres.log');
    this.passwordFile = join(dataDir, 'postgres.password');
  }

  async exists(): Promise<boolean> {
    return (await stat(this.dir).catch(() => null)) !== null;
  }

  async url(port: number): Promise<string> {
    const password = (await readFile(this.passwordFile, 'utf8')).trim();
    return `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`;
  }

  async postmaster(): Promise<Postmaster | null> {
    const lines = (await readFile(join(this.dir, 'postmaster.pid'), 'utf8').catch(() => '')).split('\n');
    const [pid, port] = [Number(lines[0]), Number(lines[3])];
    return pid > 0 && port > 0 ? { pid, port, ready: lines[7]?.trim() === 'ready' } : null;
  }

  async forgetPostmaster(): Promise<void> {
    await rm(join(this.dir, 'postmaster.pid'), { force: true });
  }

  /** How to run one of PostgreSQL's programs on `dir`. */
  async launch(
    dir: string = this.dir,
  ): Promise<{ binaries: string; pgdata: string; options: Account & { cwd: string } }> {
    const account = postgresAccount();
    const { uid, gid } = account.uid === undefined ? account : await stat(dir);
    const owner = uid ? { uid, gid } : account;
    // A process keeps its working folder when it leaves root, even below a folder that it may not enter.
    const direct = account.uid === undefined || process.platform !== 'linux' || (await isOpenToAll(this.dataDir));
    return {
      binaries: await findBinaries(owner),
      pgdata: direct ? dir : '/proc/self/cwd',
      options: { ...owner, cwd: dir },
    };
  }

  /** Builds the cluster beside its place and moves it in, so that an interrupted first start leaves none half made. */
  async create(): Promise<void> {
    const staging = `${this.dir}.new`;
    await rm(staging, { recursive: true, force: true });
    await mkdir(staging, { mode: 0o700 });
    const password = randomBytes(24).toString('hex');
    await writeFile(this.passwordFile, password, { mode: 0o600, flush: true });
    const { binaries, pgdata, options } = await this.launch(staging);
    // initdb wants its folder empty, and PostgreSQL's account may be unable to enter ours.
    const handover = await mkdtemp(join(tmpdir(), 'panelgate-'));
    const pwfile = join(handover, 'password');
    try {
      await writeFile(pwfile, password, { mode: 0o600 });
      const { uid, gid } = options;
      if (uid !== undefined && gid !== undefined)
        for (const path of [staging, handover, pwfile]) await chown(path, uid, gid);
      const args = [`--pgdata=${pgdata}`, `--pwfile=${pwfile}`, ...INITDB_FLAGS, ...LOCALE_FLAGS];
      await promisify(execFile)(join(binaries, 'initdb'), args, options);
    } catch (error) {
      const lines = messageOf(error).trim().split('\n');
      const cause = lines.find((line) => /FATAL|error/.test(line)) ?? lines.at(-1);
      throw new Refusal('unavailable', 'database-not-created', `Cannot create the database in ${this.dir}: ${cause}`);
    } finally {
      await rm(handover, { recursive: true, force: true });
    }
    await rename(staging, this.dir);
  }
}
