import { messageOf, Refusal } from './errors.js';

export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error).replace(/\s+/g, ' ');
    throw new Refusal('invalid', 'not-json', `${source} is not valid JSON: ${cause}`, { source, cause });
  }
}
