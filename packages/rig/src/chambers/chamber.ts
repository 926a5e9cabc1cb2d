import { InstrumentFault } from '../fault.js';

export interface Climate {
  temperatureC: number;
  /** Null where it is not measured, or not to be controlled. */
  humidityPercent: number | null;
}

/** A chamber's controller. Every temperature is in °C, whatever the controller is set to. */
export interface Chamber {
  read(): Promise<Climate & { alarm: string | null }>;
  /** Runs at a set point. Safe to repeat. */
  hold(setPoint: Climate): Promise<void>;
  stop(): Promise<void>;
}

export interface TemperatureScale {
  toCelsius(degrees: number): number;
  fromCelsius(celsius: number): number;
}

export const CELSIUS: TemperatureScale = { toCelsius: (degrees) => degrees, fromCelsius: (celsius) => celsius };
export const FAHRENHEIT: TemperatureScale = {
  toCelsius: (degrees) => Math.round(((degrees - 32) / 1.8) * 100) / 100,
  fromCelsius: (celsius) => celsius * 1.8 + 32,
};

/** A controller may clip a set point or take it for "off", so one beyond its limits is never sent. */
export function requireWithin(instrument: string, value: number, [low, high]: [number, number], unit: string): void {
  if (value >= low && value <= high) return;
  throw new InstrumentFault(
    instrument,
    'refused',
    `${value} ${unit} is outside its limits of ${low} to ${high} ${unit}.`,
  );
}

export function noHumidity(instrument: string): InstrumentFault {
  return new InstrumentFault(instrument, 'refused', 'the test needs humidity, which this chamber is not set up for.');
}

export function profileRunning(instrument: string): InstrumentFault {
  return new InstrumentFault(instrument, 'refused', 'a program of its own is running. End it at the panel.');
}
