import { readFile, stat } from 'node:fs/promises';
import { decodeUnicode, messageOf, parseJson, Refusal } from '@panelgate/contracts';

const MAX_FILE_BYTES = 64 * 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

/** Reads a file that the user named, or says in one line why it cannot. */
export async function readInputFile(path: string, maxBytes: number = MAX_FILE_BYTES): Promise<Buffer> {
  try {
    if ((await stat(path)).size <= maxBytes) return await readFile(path);
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Refusal('invalid', 'unreadable-file', `Cannot read ${path}: ${cause}.`);
  }
  const megabytes = maxBytes / 2 ** 20;
  throw new Refusal('too-large', 'file-too-large', `${path} is over the limit of ${megabytes} MB.`, {
    name: path,
    megabytes,
  });
}

export async function readJsonFile(path: string): Promise<unknown> {
  return parseJson(decodeUnicode(await readInputFile(path), path), path);
}
