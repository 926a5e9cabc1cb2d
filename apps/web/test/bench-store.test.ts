import { expect, it } from 'vitest';
import { z } from 'zod';
import { BenchStore } from '../src/unsent/bench-store.js';
import { newIds, newKey } from '../src/unsent/entry.js';

function shelfOf(items: Map<string, string>) {
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (name) => items.get(name) ?? null,
    setItem: (name, text) => void items.set(name, text),
    removeItem: (name) => void items.delete(name),
  };
}
const storeOn = (items, userId = 'ann') => new BenchStore(userId, shelfOf(items), () => undefined);
const old = (serial) => ({
  key: newKey(),
  lotId: 'lot',
  serial,
  findings: [],
  checks: { crack: true },
  state: 'unsent',
});
const entry = (serial, order = 10) => ({ ...old(serial), ...newIds(), version: 2, order, ownerName: 'Ann' });
const serials = (store) => store.entries().map(({ serial }) => serial);

it('reads the list of 0.1.0 in its order, with the same attempt ids in every tab', () => {
  const list = [old('B'), old('A')];
  const items = new Map([['bench:ann', JSON.stringify(list)]]);
  const store = storeOn(items);
  store.save(entry('C', store.nextOrder()));
  expect(store.entries()).toMatchObject([...list, { serial: 'C' }]);
  expect(storeOn(items).entries()).toEqual(store.entries());
  expect(z.uuidv4().safeParse(store.entries()[0].attemptId).success).toBe(true);
  expect(store.entries()[0].drawnAt).toBeUndefined();

  store.save({ ...store.entries()[0], serial: 'B2' });
  store.remove(list[1].key);
  expect(serials(store)).toEqual(['B2', 'C']);
  expect(items.has('bench:ann')).toBe(false);
});

it('leaves what is damaged or newer as it is, and reports it', () => {
  const strange = [
    ['bench-unit:ann:1', JSON.stringify({ ...entry('N'), version: 3 })],
    ['bench-unit:ann:2', 'null'],
    ['bench:ann', '[{"key":"ab'],
  ];
  const items = new Map(strange);
  const store = storeOn(items);
  const unit = entry('A');
  store.save(unit);
  expect(serials(store)).toEqual(['A']);
  store.remove(unit.key);
  expect([...items]).toEqual(strange);
  expect(store.read().unreadable.map(({ newer }) => newer)).toEqual([true, false, false]);
});

it('keeps the good entries of a list that is damaged in part, and the damaged ones until told', () => {
  const list = [old('A'), { serial: 'B' }, old('C')];
  const items = new Map([['bench:ann', JSON.stringify(list)]]);
  const store = storeOn(items);
  store.remove(list[0].key);
  expect(JSON.parse(items.get('bench:ann'))).toEqual(list.slice(1));
  store.removeUnreadable('bench:ann');
  expect(store.read()).toMatchObject({ entries: [{ serial: 'C' }], unreadable: [] });
});

it('loses no unit when two tabs write before either has seen the other', () => {
  const [one, two] = [new Map(), new Map()];
  storeOn(one).save(entry('A', 1));
  storeOn(two).save(entry('B', 2));
  expect(serials(storeOn(new Map([...one, ...two])))).toEqual(['A', 'B']);
});

it('tells of another person’s units without handing them over', () => {
  const items = new Map([['bench:old', JSON.stringify([old('Z')])]]);
  storeOn(items).save(entry('A'));
  expect(storeOn(items, 'bo').read()).toMatchObject({
    entries: [],
    others: [
      { name: 'Ann', serials: ['A'] },
      { name: undefined, serials: ['Z'] },
    ],
  });
});
