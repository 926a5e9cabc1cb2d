import { spawnSync } from 'node:child_process';

/** Whether poppler's pdftotext is there to read PDFs back. Without it the tests that need it are skipped, loudly. */
export const canReadPdfs = spawnSync('pdftotext', ['-v']).error === undefined;
if (!canReadPdfs) {
  const problem = 'pdftotext is missing (Debian: poppler-utils), so the text of PDFs is NOT checked.';
  if (process.env.CI) throw new Error(problem);
  console.warn(problem);
}

/** Each page's text, as a reader other than the writer sees it. Runs of spaces become one. */
export function pdfPages(pdf: Uint8Array): string[] {
  const { stdout, stderr, status } = spawnSync('pdftotext', ['-layout', '-', '-'], { input: pdf, encoding: 'utf8' });
  if (status !== 0 || stderr) throw new Error(`The PDF is damaged: ${stderr}`);
  return stdout.replace(/ +/g, ' ').split('\f').slice(0, -1);
}
