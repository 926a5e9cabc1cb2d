import { expect, it } from 'vitest';
import { groupByUnit } from '../src/photos/group-files.js';

const grouped = (...paths: string[]) =>
  groupByUnit(paths.map((path) => ({ path }))).map(({ serial, files }) => [serial, files.length]);

it("takes each folder's name as the serial, in natural order, without stray files", () => {
  expect(
    grouped('lot/SN10/black.jpg', 'lot/SN2/black.jpg', 'lot/SN2/capture.json', 'lot/SN2/Thumbs.db', 'lot/notes.txt'),
  ).toEqual([
    ['SN2', 2],
    ['SN10', 1],
  ]);
});

it('splits one folder by the serials in the names, each with the capture.json', () => {
  const names = [
    'SN 0042_GREY (1).JPG',
    'SN 0042_side light.JPG',
    'SN 0043_black.JPG',
    'SN 0043_white.JPG',
    'capture.json',
  ];
  expect(grouped(...names.map((name) => `camera/${name}`))).toEqual([
    ['SN 0042', 3],
    ['SN 0043', 3],
  ]);
});

it('keeps numbered shots together, and leaves the serial open where nothing tells it', () => {
  expect(grouped('SN7/01_black.png', 'SN7/02_white.png')).toEqual([['SN7', 2]]);
  expect(grouped('black.jpg', 'IMG_0001.jpg')).toEqual([['', 2]]);
  expect(grouped('black_A77.jpg', 'white_A77.jpg')).toEqual([['A77', 2]]);
});

it('gives a calibration to every unit below it, and to no other', () => {
  const paths = ['lot/calibration.json', 'lot/SN1/black.jpg', 'lot/SN2/black.jpg', 'lot2/SN3/black.jpg'];
  expect(grouped(...paths).sort((a, b) => String(a).localeCompare(String(b)))).toEqual([
    ['SN1', 2],
    ['SN2', 2],
    ['SN3', 1],
  ]);
});
