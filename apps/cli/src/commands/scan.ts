import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { messageOf, type Pattern, patternOfFileName, PATTERNS, Refusal } from '@panelgate/contracts';
import { drawScan, type Picture, readPhoto, type Scan, scanPhoto } from '@panelgate/vision';
import type { Command } from 'commander';
import { EXIT, printProgress, printResult, raiseExitCode } from '../io/output.js';

interface ScanOptions {
  pattern?: string;
  overlay?: string;
  json?: boolean;
}

const OVERLAY_FORMATS = new Map<string, 'png' | 'jpeg' | 'webp' | 'tiff'>([
  ['.png', 'png'],
  ['.jpg', 'jpeg'],
  ['.jpeg', 'jpeg'],
  ['.webp', 'webp'],
  ['.tif', 'tiff'],
  ['.tiff', 'tiff'],
]);

function patternOf(photo: string, asked: string | undefined): Pattern {
  const pattern = patternOfFileName(asked ?? basename(photo));
  if (pattern) return pattern;
  const problem = asked === undefined ? `The name ${basename(photo)} holds no pattern` : `"${asked}" is not a pattern`;
  throw new Refusal('invalid', 'unknown-pattern', `${problem}. Give --pattern one of ${PATTERNS.join(', ')}.`);
}

/** A name with no picture's extension is a folder, as it is for `analyze`. */
function overlayPath(photo: string, out: string): string {
  const isFile = OVERLAY_FORMATS.has(extname(out).toLowerCase());
  const path = isFile ? out : join(out, `${basename(photo, extname(photo))}-scan.png`);
  if (resolve(path) !== resolve(photo)) return path;
  throw new Refusal(
    'invalid',
    'overlay-is-photo',
    `The overlay would replace the photo ${photo}. Give it another name.`,
  );
}

async function saveOverlay(picture: Picture, scan: Scan, path: string): Promise<void> {
  try {
    const format = OVERLAY_FORMATS.get(extname(path).toLowerCase()) ?? 'png';
    const bytes = await drawScan(picture, scan).toFormat(format).toBuffer();
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, bytes);
  } catch (error) {
    throw new Refusal('invalid', 'unwritable-file', `Cannot write ${path}: ${messageOf(error)}.`);
  }
  printProgress(`Overlay saved as ${path}`);
}

function inWords({ usable, reason, marks, marksOmitted, dust }: Scan): string {
  if (!usable) return `Retake: ${reason}`;
  const total = marks.length + marksOmitted;
  const lines = [total === 0 ? 'No marks.' : `${total} ${total === 1 ? 'mark' : 'marks'}, in photo pixels:`];
  for (const { kind, box, contrast } of marks) {
    const [x, y, width, height] = box;
    const percent = `${contrast > 0 ? '+' : ''}${Math.round(100 * contrast)}%`;
    lines.push(`  ${kind.padEnd(8)}${`at ${x}, ${y}`.padEnd(17)}${`${width} × ${height}`.padEnd(14)}${percent}`);
  }
  if (marksOmitted > 0) lines.push(`  and ${marksOmitted} fainter`);
  if (dust.length > 0) lines.push(`Specks of dust, not counted: ${dust.length}`);
  return lines.join('\n');
}

export function register(program: Command): void {
  program
    .command('scan')
    .description('Find marks in one photo of any display, whole or close up')
    .argument('<photo>', 'the photo')
    .option('--pattern <pattern>', `what the display shows: ${PATTERNS.join(', ')} (default: from the photo's name)`)
    .option('--overlay <out>', 'save the photo with its marks boxed, as this file or in this folder')
    .option('--json', 'print JSON')
    .action(async (photo: string, options: ScanOptions) => {
      const pattern = patternOf(photo, options.pattern);
      const overlay = options.overlay && overlayPath(photo, options.overlay);
      const picture = await readPhoto({ name: photo, path: photo });
      const scan = await scanPhoto(picture, pattern);
      if (overlay) await saveOverlay(picture, scan, overlay);
      printResult(scan, options.json, inWords);
      if (!scan.usable || scan.marks.length > 0) raiseExitCode(EXIT.needsAttention);
    });
}
