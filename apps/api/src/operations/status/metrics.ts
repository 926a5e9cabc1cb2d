import { Injectable } from '@nestjs/common';
import { Gauge, Histogram, Registry } from 'prom-client';
import { SystemStatus, type SystemView } from './system-status.js';

const secondsOf = (instant: string | null | undefined): number => (instant ? Date.parse(instant) / 1000 : 0);

const GAUGES: Record<string, [help: string, read: (system: SystemView) => number]> = {
  analyses_waiting: ['Units waiting for a worker', ({ queue }) => queue.waiting],
  analyses_running: ['Units being analysed', ({ queue }) => queue.running],
  analyses_failed: ['Open units whose newest analysis failed', ({ failed }) => failed.count],
  oldest_waiting_timestamp_seconds: [
    'When the oldest waiting unit was queued, or 0',
    ({ queue }) => secondsOf(queue.oldestQueuedAt),
  ],
  queue_up: ['1 while the queue answers', ({ queue }) => Number(queue.reachable)],
  workers: ['Vision workers connected', ({ workers }) => workers.length],
  outbox_retrying: [
    'Background work that is being tried again',
    ({ retrying }) => retrying.reduce((sum, { count }) => sum + count, 0),
  ],
  disk_free_bytes: ["Free space on the data folder's disk", ({ disk }) => disk.freeBytes],
  disk_size_bytes: ["Size of the data folder's disk", ({ disk }) => disk.totalBytes],
  last_backup_timestamp_seconds: ['When the last backup was made, or 0', ({ lastBackup }) => secondsOf(lastBackup?.at)],
  last_backup_lacking_files: [
    'Files that the records need and the last backup lacks',
    ({ lastBackup }) => lastBackup?.lacking ?? 0,
  ],
  api_resident_memory_bytes: ['Memory of this API process', () => process.memoryUsage.rss()],
};

/** The plant's figures are the same on every API process; requests and memory are this one's. */
@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests = new Histogram({
    name: 'panelgate_http_request_duration_seconds',
    help: 'Time to answer a request',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
    registers: [this.registry],
  });
  private readonly gauges = Object.entries(GAUGES).map(([name, [help, read]]) => ({
    gauge: new Gauge({ name: `panelgate_${name}`, help, registers: [this.registry] }),
    read,
  }));

  constructor(private readonly status: SystemStatus) {}

  countRequest(labels: { method: string; route: string; status: number }, seconds: number): void {
    this.requests.observe(labels, seconds);
  }

  async text(): Promise<string> {
    const system = await this.status.read();
    for (const { gauge, read } of this.gauges) gauge.set(read(system));
    return this.registry.metrics();
  }
}
