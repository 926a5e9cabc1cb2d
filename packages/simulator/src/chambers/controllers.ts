import { modbusRtu, modbusTcp, type Protocol } from './modbus-server.js';
import type { SimulatedChamber } from './simulated-chamber.js';

/** Takes a set point that is within the limits. */
function setTemperature(chamber: SimulatedChamber, temperatureC: number): boolean {
  const isAllowed = temperatureC >= chamber.minC && temperatureC <= chamber.maxC;
  if (isAllowed) chamber.change({ temperatureC });
  return isAllowed;
}

function setHumidity(chamber: SimulatedChamber, humidityPercent: number): boolean {
  const isAllowed = humidityPercent >= 0 && humidityPercent <= 100;
  if (isAllowed) chamber.change({ humidityPercent });
  return isAllowed;
}

/** In °C with one decimal. Event 1 runs it, event 2 is humidity, and digital input 1 goes high on a trip. */
export function watlowF4(chamber: SimulatedChamber): Protocol {
  const valuesNow = (): Record<number, number> => {
    const [air, { settings }] = [chamber.measure(), chamber];
    const tenths = {
      100: air.temperatureC,
      104: air.humidityPercent,
      300: settings.temperatureC,
      319: settings.humidityPercent,
      602: chamber.minC,
      603: chamber.maxC,
      613: 100,
    };
    const counts = Object.fromEntries(Object.entries(tenths).map(([at, value]) => [at, Math.round(value * 10)]));
    const switches = {
      201: Number(chamber.isTripped),
      2000: Number(settings.isRunning),
      2010: Number(settings.isHumid),
    };
    return { ...counts, ...switches, 606: 1, 616: 1, 618: 1, 901: 1 };
  };
  return modbusRtu({
    read(register, count) {
      const values = valuesNow();
      // A parameter that is not in use reads as 0, not as an error.
      return Array.from({ length: count }, (_, offset) => values[register + offset] ?? 0);
    },
    write(register, [word = 0]) {
      const value = ((word << 16) >> 16) / 10;
      if (register === 300) return setTemperature(chamber, value);
      if (register === 319) return setHumidity(chamber, value);
      if (register === 2000) chamber.change({ isRunning: word === 1 });
      if (register === 2010) chamber.change({ isHumid: word === 1 });
      return register === 2000 || register === 2010;
    },
  });
}

/** With °F on the link and the low word first. Soft key 1 toggles it, and alarm 1 is a trip. */
export function watlowF4t(chamber: SimulatedChamber): Protocol {
  const [OFF, ON, AUTO] = [62, 63, 10];
  const fahrenheit = (celsius: number): number => celsius * 1.8 + 32;
  const valuesNow = (): Record<number, number> => {
    const [air, { settings }] = [chamber.measure(), chamber];
    const floats = {
      2774: fahrenheit(chamber.minC),
      2776: fahrenheit(chamber.maxC),
      2782: fahrenheit(settings.temperatureC),
      2820: fahrenheit(air.temperatureC),
      2936: 100,
      2942: settings.humidityPercent,
      2980: air.humidityPercent,
    };
    const values: Record<number, number> = {
      6730: 30,
      1356: chamber.isTripped ? 37 : 88,
      33718: settings.isRunning ? ON : OFF,
    };
    for (const [register, value] of Object.entries(floats)) {
      const bytes = Buffer.alloc(4);
      bytes.writeFloatBE(value);
      values[Number(register)] = bytes.readUInt16BE(2);
      values[Number(register) + 1] = bytes.readUInt16BE(0);
    }
    return values;
  };
  return modbusTcp({
    read(register, count) {
      const values = valuesNow();
      return Array.from({ length: count }, (_, offset) => values[register + offset] ?? 0);
    },
    write(register, [low = 0, high = 0]) {
      const value = Buffer.of(high >> 8, high, low >> 8, low).readFloatBE();
      if (register === 2782) return setTemperature(chamber, Math.round(((value - 32) / 1.8) * 100) / 100);
      if (register === 2942) return setHumidity(chamber, value);
      if (register === 2890) chamber.change({ isHumid: low === AUTO });
      if (register === 6850 && low === 1457) chamber.change({ isRunning: !chamber.settings.isRunning });
      return [2730, 2890, 6850].includes(register);
    },
  });
}

function especAnswer(chamber: SimulatedChamber, command: string): string {
  const [air, { settings }] = [chamber.measure(), chamber];
  const mode = settings.isRunning ? 'CONSTANT' : 'STANDBY';
  const [temperature, humidity] = [air.temperatureC.toFixed(1), air.humidityPercent.toFixed(0)];
  const queries = new Map([
    ['MON?', [temperature, settings.isHumid ? humidity : '', mode, Number(chamber.isTripped)]],
    ['TEMP?', [temperature, ...[settings.temperatureC, chamber.maxC, chamber.minC].map((value) => value.toFixed(1))]],
    ['HUMI?', [humidity, settings.isHumid ? settings.humidityPercent : 'OFF', 100, 0]],
    ['MODE?', [mode]],
    ['ALARM?', chamber.isTripped ? [1, 6] : [0]],
  ]);
  const fields = queries.get(command);
  if (fields) return fields.join();

  const [, subject, setPoint] = /^(TEMP|HUMI), ?S(-?[\d.]+)$/.exec(command) ?? [];
  if (subject) {
    if (!(subject === 'TEMP' ? setTemperature : setHumidity)(chamber, Number(setPoint))) return 'NA:DATA OUT OF RANGE';
    if (subject === 'HUMI') chamber.change({ isHumid: true });
  } else if (command === 'HUMI,SOFF') chamber.change({ isHumid: false });
  else if (/^MODE,(CONSTANT|STANDBY|OFF)$/.test(command)) chamber.change({ isRunning: command === 'MODE,CONSTANT' });
  else return 'NA:CMD ERR';
  return `OK:${command}`;
}

export function espec(chamber: SimulatedChamber): Protocol {
  return (bytes) => {
    const end = bytes.indexOf('\r\n');
    return end < 0 ? null : { used: end + 2, reply: `${especAnswer(chamber, bytes.toString('latin1', 0, end))}\r\n` };
  };
}
