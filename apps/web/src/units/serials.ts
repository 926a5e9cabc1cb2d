import { parseCartonLabel, serialKey } from '@panelgate/contracts';

const MAX_SERIAL_LENGTH = 100;

export function sameSerial(a: string, b: string): boolean {
  return serialKey(a) === serialKey(b);
}

/**
 * A label's serial, or else the text itself: `Q100` could be a label's quantity, but where a serial is asked for it is
 * one. Only a label of several fields is surely a carton's, and so is one that names any of `notSerials`.
 */
export function serialOf(text: string, notSerials: (string | null)[] = []): string | undefined {
  const { fields } = parseCartonLabel(text);
  const values = Object.values(fields);
  const isCarton =
    values.length > 1 || /\p{Cc}|^\[\)>/u.test(text.trim()) || values.some((value) => notSerials.includes(value));
  const serial = fields.serial ?? (isCarton ? undefined : text.trim());
  return serial && serial.length <= MAX_SERIAL_LENGTH ? serial : undefined;
}
