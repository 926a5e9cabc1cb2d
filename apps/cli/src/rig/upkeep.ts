import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '@panelgate/contracts';
import { checkConnections, RigFault, strandedSentence } from '@panelgate/rig';
import {
  describeFixtures,
  Journal,
  openStation,
  runRigFile,
  runVirtualRig,
  secure,
  stopSignal,
} from '@panelgate/rig-agent';
import { EXIT, printLine, printProgress, printResult, raiseExitCode } from '../io/output.js';
import { chosenModule, type ModuleChoice, readBenchFile, readRigFile, requireOneRig } from './choices.js';
import { checkInWords } from './words.js';

export async function check({ rig, json }: { rig: string; json?: boolean }): Promise<void> {
  const { bench } = await readBenchFile(rig);
  const station = await openStation(bench);
  const instruments = await checkConnections(station.rig, stopSignal()).finally(() => station.close());
  const fixtures = describeFixtures(bench);
  const warnings = fixtures.flatMap((fixture) => fixture.warnings.map((warning) => ({ ...warning, ...fixture })));
  printResult({ instruments, fixtures }, json, () =>
    [...checkInWords(instruments), ...warnings.map(({ module, message }) => `${module}: ${message}`)].join('\n'),
  );
  const isUnusable = instruments.some(({ problem }) => problem) || warnings.some(({ code }) => code === 'cannot-power');
  if (isUnusable) raiseExitCode(EXIT.needsAttention);
}

export async function makeSafe({ rig, json }: { rig: string; json?: boolean }): Promise<void> {
  const { bench, stateDir } = await readBenchFile(rig);
  // Ctrl-C must not cut a power-down short.
  stopSignal();
  const station = await openStation(bench);
  const stranded = await secure(station, new Journal(stateDir), printProgress).finally(() => station.close());
  const safe = stranded.length === 0;
  printResult({ safe, stranded }, json, () =>
    safe ? 'Every output is confirmed off.' : strandedSentence(stranded).message,
  );
  if (!safe) raiseExitCode(EXIT.needsAttention);
}

export async function agent(options: {
  rig?: string;
  simulated?: boolean;
  server?: string;
  stateDir?: string;
}): Promise<void> {
  requireOneRig(options);
  const file = options.rig === undefined ? undefined : await readRigFile(options.rig);
  const url = options.server ?? file?.server?.url;
  const token = process.env.PANELGATE_RIG_TOKEN || file?.server?.token;
  if (!url || !/^https?:/.test(url) || !URL.canParse(url)) {
    throw new Refusal('invalid', 'no-server', "Give the server's http or https address, as server.url or --server.");
  }
  if (!token) throw new Refusal('invalid', 'no-token', "Give the rig's token, as server.token or PANELGATE_RIG_TOKEN.");
  const log = (line: string): void => printProgress(`${new Date().toISOString()} ${line}`);
  const dialling = { url, token, log, signal: stopSignal() };
  const stateDir = options.stateDir ?? file?.stateDir ?? join(tmpdir(), 'panelgate-virtual-rig');
  try {
    await (file ? runRigFile({ ...file, stateDir }, dialling) : runVirtualRig(stateDir, dialling));
  } catch (error) {
    if (!(error instanceof RigFault)) throw error;
    log(error.message);
    raiseExitCode(EXIT.needsAttention);
  }
}

/** Prints a rig file for the instruments that have a wire. The camera, the stage and the touch bus have none. */
export async function serveBench(options: ModuleChoice & { serial: string }): Promise<void> {
  const spec = await chosenModule(options);
  const { VirtualBench } = await import('@panelgate/simulator');
  const bench = new VirtualBench(spec);
  const { monitor } = bench.load(spec, options.serial);
  const signal = stopSignal();
  await bench.listen();
  printLine(JSON.stringify({ bench: bench.wiredConfig([spec]) }));
  printProgress('The virtual bench is listening. Ctrl-C stops it, and lists what its panel suffered.');
  await once(signal, 'abort');
  await bench.close();
  printProgress(
    monitor.breaches.map(({ kind, message }) => `Breach of ${kind}: ${message}`).join('\n') || 'No breach.',
  );
  if (monitor.breaches.length > 0) raiseExitCode(EXIT.needsAttention);
}
