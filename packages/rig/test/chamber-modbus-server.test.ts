// The Watlow drivers against the servers of the modbus-serial package, with which they share no code.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ModbusSerial from 'modbus-serial';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { chamberConfigSchema, chamberOn, dialChamber } from '../src/chambers/index.js';
import { Link } from '../src/transport/link.js';

const hasSocat = spawnSync('socat', ['-V']).status === 0;
if (!hasSocat && !process.env.CI) console.warn('socat is not installed: the F4 is not tested over a serial line.');

const vectorOf = (registers: Record<number, number>) => ({
  getHoldingRegister: (register) => registers[register] ?? 0,
  setRegister: (register, value) => void (registers[register] = value),
});

function open(settings: object) {
  const config = chamberConfigSchema.parse({ name: 'Chamber', ...settings });
  const link = new Link(config.name, dialChamber(config));
  onTestFinished(() => link.close());
  return chamberOn(link, config);
}

describe.runIf(hasSocat || process.env.CI)('Watlow F4 over a pseudo-terminal', () => {
  async function f4(registers: Record<number, number>) {
    const folder = mkdtempSync(join(tmpdir(), 'panelgate-f4-'));
    const [ours, theirs] = [join(folder, 'ours'), join(folder, 'theirs')];
    const socat = spawn(
      'socat',
      [ours, theirs].map((path) => `pty,raw,echo=0,link=${path}`),
    );
    await vi.waitUntil(() => existsSync(ours) && existsSync(theirs), 20_000);
    const server = new ModbusSerial.ServerSerial(vectorOf(registers), { port: theirs, baudRate: 9600, unitID: 1 });
    await once(server, 'initialized');
    onTestFinished(async () => {
      await new Promise((resolve) => server.close(resolve));
      socat.kill();
      rmSync(folder, { recursive: true, force: true });
    });
    return open({ driver: 'watlow-f4', connection: { serial: ours }, runEvent: 3, humidity: true, humidityEvent: 1 });
  }

  it('reads and sets −40 °C, rounds 60.3, and keeps to the limits', async () => {
    const registers = { 901: 1, 606: 1, 616: 0, 100: 0xfe70, 104: 45, 602: 0xfe0c, 603: 1500, 613: 98 };
    const chamber = await f4(registers);
    expect(await chamber.read()).toEqual({ temperatureC: -40, humidityPercent: 45, alarm: null });
    await chamber.hold({ temperatureC: -40, humidityPercent: null });
    expect(registers).toMatchObject({ 300: 0xfe70, 2000: 0, 2020: 1 });
    await chamber.hold({ temperatureC: 60.3, humidityPercent: 90 });
    await expect(chamber.hold({ temperatureC: -55, humidityPercent: null })).rejects.toThrow('limits of -50 to 150 °C');
    expect(registers).toMatchObject({ 300: 603, 319: 90, 2000: 1 });
    await chamber.stop();
    expect(registers).toMatchObject({ 2000: 0, 2020: 0 });
  });

  it('follows a controller set to °F and two decimals, and leaves a running profile alone', async () => {
    const registers = { 901: 0, 606: 2, 100: 17_600, 603: 30_000, 200: 0 };
    const chamber = await f4(registers);
    expect((await chamber.read()).temperatureC).toBe(80);
    await chamber.hold({ temperatureC: 70, humidityPercent: null });
    expect(registers[300]).toBe(15_800);
    registers[200] = 2;
    await expect(chamber.hold({ temperatureC: 25, humidityPercent: null })).rejects.toThrow('a program of its own');
  });
});

describe('Watlow F4T over TCP', () => {
  async function f4t(registers: Record<number, number>, wiring: object) {
    const server = new ModbusSerial.ServerTCP(vectorOf(registers), {
      host: '127.0.0.1',
      port: '0' as never,
      unitID: 1,
    });
    await once(server, 'initialized');
    onTestFinished(() => void server.close(() => undefined));
    const connection = { host: '127.0.0.1', port: server['_server'].address().port };
    return open({ driver: 'watlow-f4t', connection, run: { event: 1 }, ...wiring });
  }
  // −40 is C2200000, −70 is C28C0000, 180 is 43340000 and 60.3 is 42713333.
  const lowFirst = () => ({ 6730: 15, 2821: 0xc220, 2775: 0xc28c, 2777: 0x4334 });

  it('reads and sets −40 °C, low word first', async () => {
    const registers = { ...lowFirst(), 1456: 37 };
    const chamber = await f4t(registers, { alarms: [2] });
    expect(await chamber.read()).toEqual({ temperatureC: -40, humidityPercent: null, alarm: 'alarm 2' });
    await chamber.hold({ temperatureC: -40, humidityPercent: null });
    expect(registers).toMatchObject({ 2782: 0, 2783: 0xc220, 2730: 10, 16594: 63 });
    await chamber.hold({ temperatureC: 60.3, humidityPercent: null });
    await chamber.stop();
    expect(registers).toMatchObject({ 2782: 0x3333, 2783: 0x4271, 16594: 62 });
  });

  it('follows °F and the high word first', async () => {
    const registers = { 6730: 30, 2820: 0x4330, 2774: 0xc28c, 2776: 0x4334 };
    const chamber = await f4t(registers, { wordOrder: 'high-first' });
    expect((await chamber.read()).temperatureC).toBe(80);
    await chamber.hold({ temperatureC: -20, humidityPercent: null });
    expect(registers).toMatchObject({ 2782: 0xc080, 2783: 0 });
  });

  it('takes neither swapped words nor another data map for a temperature', async () => {
    await expect((await f4t(lowFirst(), { wordOrder: 'high-first' })).read()).rejects.toThrow('check wordOrder');
    await expect((await f4t({}, {})).read()).rejects.toThrow('data map');
  });
});
