import { warnOfLayout, type CartonLabel } from './carton-label.js';
import { areDataIdentifiers, readDataIdentifiers } from './data-identifiers.js';
import { readGs1Run } from './gs1.js';
import { readKeyValues } from './key-values.js';
import { retype } from './keyboard-layouts.js';
import { EOT, GS, restoreSeparators, RS } from './separators.js';

export const LONGEST_SCAN = 4000;

const SYMBOLOGY = /^\][A-Za-z]\d/;
const GS1_SYMBOLOGY = /^\](?:C1|d2|Q3|e0|J1)/;
const GS1_START = /^\(\d{2,4}\)|^00\d{18}|^0[12]\d{14}/;
const ISO_HEADER = /^>?\[\)(?:>|(?=\p{Cc}?0[56]))/u;
/** The header as a Spanish or French layout and a Chinese input method type it. Dead keys keep these from being undone. */
const MISTYPED_HEADER = /^.{0,4}(?:=:\p{Cc}?0[56]|\^°\/|【）》)/iu;
/** The separate linear codes on a carton. Bare P, K and S are left out: any word could start so. */
const LONE_FIELD = /^(?:(?:1P|1T|1V|9D|10D).+|16D\d{8}|Q\d+)$/;

function partsOf(text: string, separator: string): string[] {
  return text.split(separator).filter((part) => part !== '');
}

/** The envelope's shape, under a header that is not the standard's. */
function isOtherHeader(scan: string): boolean {
  const [header = '', format = ''] = restoreSeparators(scan).replace(SYMBOLOGY, '').split(RS);
  return /^\P{Cc}{2,7}$/u.test(header) && !header.includes('[)') && format[2] === GS;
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

function readScan(scan: string): CartonLabel {
  const label: CartonLabel = { format: null, fields: {}, warnings: [] };
  const restored = restoreSeparators(scan).replace('\x02', '').replace('\x03', '');
  const text = restored.replace(SYMBOLOGY, '').split(EOT)[0] ?? '';
  const isGs1 = GS1_SYMBOLOGY.test(restored) || GS1_START.test(text);
  const loose = text.split(/[\p{Cc}|;,~@$*]+/u).filter((part) => part !== '' && part !== '06');

  if (ISO_HEADER.test(text)) readEnvelopes(label, text.replace(ISO_HEADER, ''));
  else if (isGs1) readGs1(label, text);
  else if (readKeyValues(label, text)) return label;
  else if (areDataIdentifiers(loose)) {
    label.format = 'iso-15434';
    readDataIdentifiers(label, text.includes(GS) ? partsOf(text.replaceAll(RS, GS), GS) : loose);
  } else if (text.includes(GS)) readGs1(label, text);
  else if (LONE_FIELD.test(text)) {
    label.format = 'iso-15434';
    readDataIdentifiers(label, [text]);
  }
  return label;
}

/** A label that another layout typed. Its fields count only if they come out as codes are written. */
function readMistyped(retyped: string): CartonLabel {
  const label = readScan(retyped);
  const { maker: _, ...codes } = label.fields;
  const isPlain = Object.values(codes).every((value) => /^[\w ./#+-]+$/.test(value));
  if (!isPlain || Object.keys(codes).length < 2)
    return { format: null, fields: {}, warnings: [{ code: 'keyboard-layout' }] };
  warnOfLayout(label);
  return label;
}

/** Reads a carton label as a keyboard-wedge scanner typed it. It never throws, and never guesses where a field ends. */
export function parseCartonLabel(raw: string): CartonLabel {
  if (raw.length > LONGEST_SCAN) return { format: null, fields: {}, warnings: [{ code: 'too-long' }] };
  const scan = raw.trim();
  const retyped = retype(scan);
  if (retyped !== null) return readMistyped(retyped);
  if (MISTYPED_HEADER.test(scan) || isOtherHeader(scan)) return readMistyped('');
  const label = readScan(scan);
  if (Object.keys(label.fields).length === 0 && label.warnings.length === 0)
    label.warnings.push({ code: 'not-a-label' });
  return label;
}
