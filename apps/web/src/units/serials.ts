import { serialKey } from '@panelgate/contracts';

export function sameSerial(a: string, b: string): boolean {
  return serialKey(a) === serialKey(b);
}
