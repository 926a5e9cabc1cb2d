type Fields = Record<string, unknown>;

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isSet(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.every((item) => typeof item !== 'object');
}

function isSame(a: unknown, b: unknown): boolean {
  if (isFields(a) && isFields(b)) return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => isSame(item, b[at]));
  return Object.is(a, b);
}

/** For a PATCH: the fields that differ from what the form was opened with. */
export function changedFields<Values extends object>(opened: object, edited: Values): Partial<Values> {
  const changed = Object.entries(edited).filter(([key, value]) => !isSame((opened as Fields)[key], value));
  return Object.fromEntries(changed) as Partial<Values>;
}

/** For a PUT: what is stored now, with the form's own changes laid over it. */
export function mergeEdit<Value>(opened: Value, edited: Value, stored: Value): Value {
  if (isSame(opened, edited)) return stored;
  if (isSame(opened, stored)) return edited;
  if (isSet(opened) && isSet(edited) && isSet(stored)) {
    const kept = stored.filter((item) => edited.includes(item) || !opened.includes(item));
    return [...new Set([...kept, ...edited.filter((item) => !opened.includes(item))])] as Value;
  }
  if (!isFields(opened) || !isFields(edited) || !isFields(stored)) return edited;
  // The fields of two kinds of thing do not mix.
  if (opened.kind !== edited.kind || opened.kind !== stored.kind) return edited;
  const keys = Object.keys({ ...opened, ...edited });
  return Object.fromEntries(keys.map((key) => [key, mergeEdit(opened[key], edited[key], stored[key])])) as Value;
}
