import fc from 'fast-check';

/** `sound` with up to four bytes overwritten, dropped or put in within its first `reach`, and perhaps cut short. */
export function damaged(sound: Uint8Array | string, reach = sound.length) {
  const telling = fc.constantFrom(0, 0x7f, 0x80, 0xff, ...Buffer.from('9e-,. \r\n'));
  const edit = fc.tuple(fc.nat(reach - 1), fc.nat(1), fc.array(fc.oneof(telling, fc.nat(255)), { maxLength: 1 }));
  const end = fc.option(fc.nat(sound.length), { freq: 2 }).map((at) => (at !== null && at % 3 === 0 ? at : undefined));
  return fc.tuple(fc.array(edit, { minLength: 1, maxLength: 4 }), end).map(([edits, length]) => {
    const bytes = [...Buffer.from(sound)];
    for (const [at, dropped, added] of edits) bytes.splice(at, dropped, ...added);
    return Buffer.from(bytes.slice(0, length));
  });
}
