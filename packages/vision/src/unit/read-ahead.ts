import type { Shot } from '../capture/assign.js';
import type { Picture } from '../files/picture.js';
import { decodePhoto } from '../files/read-photo.js';

/** Decoded photos that may wait in memory beside the one being measured. */
const AHEAD = { bytes: 256 * 2 ** 20, photos: 2 };

/** Yields the shots in order, while the next ones are decoded on other threads. */
export async function* readAhead(shots: Shot[]): AsyncGenerator<{ shot: Shot; picture: Picture }> {
  const bytes = Math.max(
    ...shots.map(({ header }) => header.width * header.height * (header.gray ? 1 : 3) * (header.sixteenBits ? 2 : 1)),
  );
  const ahead = Math.min(AHEAD.photos, Math.floor(AHEAD.bytes / bytes));
  const decoding: Promise<Picture>[] = [];
  let started = 0;
  for (const [index, shot] of shots.entries()) {
    while (started < shots.length && started <= index + ahead) {
      const { file, header } = shots[started++]!;
      const picture = decodePhoto(file, header);
      // It is awaited in its turn, or never if an earlier photo ends the analysis.
      picture.catch(() => undefined);
      decoding.push(picture);
    }
    yield { shot, picture: await decoding.shift()! };
  }
}
