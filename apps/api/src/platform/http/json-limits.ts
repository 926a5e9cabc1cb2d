import { Refusal } from '@panelgate/contracts';

export const MAX_JSON_BYTES = 16 * 2 ** 20;
export const MAX_JSON_DEPTH = 64;
/** Room for the 100,000 findings that a unit may have. Empty objects are what costs most memory for their bytes. */
export const MAX_JSON_CONTAINERS = 500_000;

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** Looks at the bytes before they are parsed, which is where a deep or crowded body would cost memory. */
export function jsonOverLimit(body: Uint8Array): Refusal | null {
  let [depth, containers, inString] = [0, 0, false];
  for (let at = 0; at < body.length; at++) {
    const byte = body[at];
    if (byte === QUOTE) inString = !inString;
    else if (inString) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth -= 1;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++depth > MAX_JSON_DEPTH) {
        const limit = MAX_JSON_DEPTH;
        return new Refusal('invalid', 'json-too-deep', `The JSON is nested more than ${limit} deep.`, { limit });
      }
      if (++containers > MAX_JSON_CONTAINERS) {
        const limit = MAX_JSON_CONTAINERS;
        const message = `The JSON holds more than ${limit} objects and lists.`;
        return new Refusal('too-large', 'json-too-crowded', message, { limit });
      }
    }
  }
  return null;
}
