import type { CartonLabel } from './carton-label.js';
import { readDataIdentifiers } from './data-identifiers.js';
import { readGs1Run } from './gs1.js';
import { EOT, GS, restoreSeparators, RS } from './separators.js';

export const LONGEST_SCAN = 4000;

const SYMBOLOGY = /^\][A-Za-z]\d/;
const GS1_SYMBOLOGY = /^\](?:C1|d2|Q3|e0|J1)/;
const GS1_START = /^\(\d{2,4}\)|^00\d{18}|^0[12]\d{14}/;
const ISO_HEADER = /^>?\[\)>/;
/** The header as a German layout, a French layout and a Chinese input method type it. */
const MISTYPED_HEADER = /^(?:.{3})?(?:ü=:|\^°\/|【）》)/i;
/** The separate linear codes on a carton. Bare P, K and S are left out: any word could start so. */
const LONE_FIELD = /^(?:(?:1P|1T|1V|9D|10D).+|Q\d+)$/;

function partsOf(text: string, separator: string): string[] {
  return text.split(separator).filter((part) => part !== '');
}

function readEnvelopes(label: CartonLabel, body: string): void {
  label.format = 'iso-15434';
  for (const envelope of partsOf(body, RS)) {
    const format = /^0[56]/.exec(envelope)?.[0];
    const data = envelope.slice(format?.length);
    const fields = partsOf(data, GS);
    if (!data.includes(GS)) label.warnings.push({ code: 'separators-missing' });
    else if (format === '05') for (const field of fields) readGs1Run(label, field, true);
    else if (fields.length > 0) readDataIdentifiers(label, fields);
  }
}

function readGs1(label: CartonLabel, text: string): void {
  label.format = 'gs1';
  const isPrinted = /^\(\d{2,4}\)/.test(text);
  const runs = partsOf(isPrinted ? text.replace(/ ?\((\d{2,4})\) ?/g, `${GS}$1`) : text, GS);
  // A leading FNC1 is no proof: some scanners mark the start and still drop the separators.
  for (const run of runs) readGs1Run(label, run, isPrinted || runs.length > 1);
}

/** Reads a carton label as a keyboard-wedge scanner typed it. It never throws, and never guesses where a field ends. */
export function parseCartonLabel(scan: string): CartonLabel {
  const label: CartonLabel = { format: null, fields: {}, warnings: [] };
  if (scan.length > LONGEST_SCAN) return { ...label, warnings: [{ code: 'too-long' }] };
  const restored = restoreSeparators(scan.trim()).replace('\x02', '').replace('\x03', '');
  const text = restored.replace(SYMBOLOGY, '').split(EOT)[0] ?? '';
  const isGs1 = GS1_SYMBOLOGY.test(restored) || text.includes(GS) || GS1_START.test(text);

  if (MISTYPED_HEADER.test(text)) label.warnings.push({ code: 'keyboard-layout' });
  else if (ISO_HEADER.test(text)) readEnvelopes(label, text.replace(ISO_HEADER, ''));
  else if (isGs1) readGs1(label, text);
  else if (LONE_FIELD.test(text)) {
    label.format = 'iso-15434';
    readDataIdentifiers(label, [text]);
  }
  if (Object.keys(label.fields).length === 0 && label.warnings.length === 0)
    label.warnings.push({ code: 'not-a-label' });
  return label;
}
