import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DotFinding, Random } from '@panelgate/contracts';
import { quickCamera, type RenderedFile, renderUnit } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import { type Answer, type Client, formOf, type LotAnswer, SIGNER, type UnitAnswer } from '../plant/client.js';

const MODULE = 'HDA570C-G';
const UNITS_PER_LOT = 5;
const LOTS_PER_SUPPLIER = 6;
const MAX_BACKLOG = 4;
const PATIENCE_MS = 180_000;
const DOTS = [15, 115, 215].map((col) => ({ kind: 'bright-dot', col, row: 30, channel: 'G' }) as DotFinding);

export type UnitKind = 'good' | 'dotted' | 'by-eye' | 'poisoned';

/** What the API has acknowledged of one lot. */
export interface Acknowledged {
  id: string;
  units: Map<string, UnitKind>;
  signed: boolean;
}

/** The people and rigs of a plant. They repeat a request until it is answered, and remember what was acknowledged. */
export class Floor {
  readonly lots: Acknowledged[] = [];
  readonly problems: string[] = [];
  /** How often each status was answered; 0 is no answer at all. */
  readonly statuses = new Map<number, number>();
  acknowledged = 0;
  private serials = 0;

  private constructor(
    private readonly client: Client,
    private readonly photos: Record<'good' | 'dotted', RenderedFile[]>,
  ) {}

  static async open(client: Client): Promise<Floor> {
    const { geometry } = findModule(MODULE);
    const render = (defects: DotFinding[]): Promise<RenderedFile[]> =>
      renderUnit({ geometry, defects, camera: quickCamera(geometry), seed: 7 });
    return new Floor(client, { good: await render([]), dotted: await render(DOTS) });
  }

  async persist<Body>(path: string, body?: object): Promise<Answer<Body>> {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
      const answer = await this.client.send<Body>(path, body).catch(() => null);
      const status = answer?.status ?? 0;
      this.statuses.set(status, (this.statuses.get(status) ?? 0) + 1);
      if (answer && status < 500) return answer;
    }
    throw new Error(`${path} was not answered.`);
  }

  async receive(): Promise<Acknowledged> {
    // Lot after lot is rejected here, which would have one supplier discontinued.
    const supplier = `Simulated supplier ${Math.floor(this.lots.length / LOTS_PER_SUPPLIER)}`;
    const receipt = { supplier, module: MODULE, lotNumber: `F${++this.serials}`, quantity: 50 };
    const { status, body } = await this.persist<LotAnswer>('/lots', receipt);
    if (status >= 300) throw new Error(`Lot ${receipt.lotNumber} was refused: ${body.detail}`);
    const lot = { id: body.id, units: new Map<string, UnitKind>(), signed: false };
    this.lots.push(lot);
    return lot;
  }

  /** Given the serial of a poisoned unit, good photos replace its own. */
  async add(lot: Acknowledged, kind: UnitKind, serial: string = `SN${++this.serials}`): Promise<UnitAnswer> {
    const { status, body } = await (kind === 'by-eye'
      ? this.persist<UnitAnswer>(`/lots/${lot.id}/units`, { serial, findings: DOTS })
      : this.persist<UnitAnswer>(`/lots/${lot.id}/units/${serial}/photos`, this.formFor(kind, serial)));
    // A serial is taken where the first answer was lost after its commit.
    if (status >= 300 && body.code !== 'serial-taken') throw new Error(`${serial} was refused: ${body.detail}`);
    lot.units.set(serial, kind);
    this.acknowledged += 1;
    return body;
  }

  /** Works through lots until `done`. A lot inspected by eye alone is signed, by two requests at once. */
  async work(random: Random, done: AbortSignal): Promise<void> {
    while (!done.aborted) {
      const lot = await this.receive();
      const byEye = random() < 0.3;
      for (let count = 0; count < UNITS_PER_LOT && !done.aborted; count++) {
        const kind = random() < 0.5 ? 'good' : 'dotted';
        const { queue } = (await this.persist<{ queue: { waiting: number } }>('/system')).body;
        await this.add(lot, byEye || queue.waiting >= MAX_BACKLOG ? 'by-eye' : kind);
        await sleep(600 * random());
      }
      if (byEye && lot.units.size > 0) await this.signTwice(lot);
    }
  }

  /** Hangs up part of the way through an upload. That unit must never appear. */
  async cutUpload(share: number): Promise<void> {
    const lot = await this.receive();
    const whole = new Response(this.formFor('good', `CUT${++this.serials}`));
    const body = Buffer.from(await whole.arrayBuffer());
    const framing = { 'content-type': whole.headers.get('content-type') ?? '', 'content-length': body.length };
    const headers = { ...this.client.headers, ...framing };
    const upload = request(`${this.client.url}/api/v1/lots/${lot.id}/units/CUT/photos`, { method: 'POST', headers });
    await new Promise((sent) => upload.on('error', sent).write(body.subarray(0, body.length * share), sent));
    upload.destroy();
  }

  private async signTwice(lot: Acknowledged): Promise<void> {
    const ruling = { outcome: 'reject', reason: 'Bright dots', ...SIGNER };
    const answers = await Promise.all([1, 2].map(() => this.persist(`/lots/${lot.id}/decision`, ruling)));
    const refused = answers.filter(({ status }) => status >= 300);
    if (refused.length === 0) this.problems.push(`Lot ${lot.id} was signed twice.`);
    for (const { body } of refused) if (body.code !== 'lot-frozen') this.problems.push(`Signing: ${body.detail}`);
    lot.signed = true;
  }

  private formFor(kind: Exclude<UnitKind, 'by-eye'>, serial: string): FormData {
    const tail = kind === 'poisoned' ? `${serial}CRASH-THE-DECODER` : serial;
    return formOf(this.photos[kind === 'dotted' ? kind : 'good'], (name) => (name.startsWith('black') ? tail : serial));
  }
}
