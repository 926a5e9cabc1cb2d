import { http } from '@/api/client';

const BEAT_MS = 10_000;
/** The tabs of one browser are one station. One that takes it off a lot tells the others, which may still be at work there. */
const CHANNEL = 'station-left';

/** Tells the server which lots this browser is at work on, and how many results it holds for each. */
export class StationReporter {
  private readonly stationId: string;
  private readonly channel = new BroadcastChannel(CHANNEL);
  private readonly timer = window.setInterval(() => this.beat(), BEAT_MS);
  private wanted = new Map<string, number>();
  /** What the server was last told. Null where it may not have heard, or needs to hear again. */
  private readonly told = new Map<string, number | null>();
  private turn = Promise.resolve();
  private isWaiting = false;

  constructor(stationId: string) {
    this.stationId = stationId;
    this.channel.addEventListener('message', () => this.beat());
  }

  report(wanted: Map<string, number>): void {
    this.wanted = wanted;
    this.catchUp();
  }

  /** Says it all again, or a silence would be taken for a lost connection. */
  beat(): void {
    for (const lotId of this.told.keys()) this.told.set(lotId, null);
    this.catchUp();
  }

  /** Leaves every lot that it holds nothing for, at once, as the page may be gone in a moment. */
  async leave(): Promise<void> {
    this.wanted = new Map([...this.wanted].filter(([, unsent]) => unsent > 0));
    const idle = [...this.told.keys()].filter((lotId) => !this.wanted.has(lotId));
    await Promise.all(idle.map((lotId) => this.tell(lotId)));
  }

  async stop(): Promise<void> {
    window.clearInterval(this.timer);
    await this.leave();
    this.channel.close();
  }

  /** One request at a time, so that an older report cannot overtake a newer one. */
  private catchUp(): void {
    if (this.isWaiting) return;
    this.isWaiting = true;
    this.turn = this.turn.then(async () => {
      this.isWaiting = false;
      for (const lotId of new Set([...this.wanted.keys(), ...this.told.keys()]))
        if (this.told.get(lotId) !== this.wanted.get(lotId)) await this.tell(lotId);
    });
  }

  private async tell(lotId: string): Promise<void> {
    const unsent = this.wanted.get(lotId);
    const path = '/api/v1/lots/{id}/stations/{stationId}';
    const params = { path: { id: lotId, stationId: this.stationId } };
    const request = { params, keepalive: true, signal: AbortSignal.timeout(BEAT_MS) };
    this.told.set(lotId, null);
    try {
      if (unsent === undefined) {
        const { response } = await http.DELETE(path, request);
        if (response.status < 500) this.told.delete(lotId);
        // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has no target
        if (response.ok) this.channel.postMessage(lotId);
      } else if ((await http.PUT(path, { ...request, body: { unsent } })).response.ok) this.told.set(lotId, unsent);
    } catch {
      // Out of reach: the next beat tries again, and until then the silence is the message.
    }
  }
}
