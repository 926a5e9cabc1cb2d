import type { Field } from '../set-field-value';

/** What is wrong with one field. Without a `text`, the browser's own check of it says. */
export interface Mark {
  id: string;
  field: Field;
  text?: string;
}

let marks: Mark[] = [];
let made = 0;
const listeners = new Set<() => void>();

function publish(next: Mark[]): void {
  marks = next;
  for (const listener of listeners) listener();
}

export const currentMarks = (): Mark[] => marks;

export function watchMarks(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function mark(field: Field, text?: string): void {
  made += 1;
  publish([...marks.filter((other) => other.field !== field), { id: `field-error-${made}`, field, text }]);
}

export function unmark(isOver: (mark: Mark) => boolean): void {
  const left = marks.filter((other) => other.field.isConnected && !isOver(other));
  if (left.length < marks.length) publish(left);
}
