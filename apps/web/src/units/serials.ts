import { parseCartonLabel, serialKey } from '@panelgate/contracts';

const MAX_SERIAL_LENGTH = 100;

export function sameSerial(a: string, b: string): boolean {
  return serialKey(a) === serialKey(b);
}

/** A label's serial, or the text itself where it is no label. */
export function serialOf(text: string): string | undefined {
  const { format, fields } = parseCartonLabel(text);
  const serial = fields.serial ?? (format === null ? text.trim() : undefined);
  return serial && serial.length <= MAX_SERIAL_LENGTH ? serial : undefined;
}
