export type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Changes a field as typing would. React watches the element's own setter, so the prototype's is used. */
export function setFieldValue(field: Field, value: string): void {
  if (field.value === value) return;
  Reflect.set(Object.getPrototypeOf(field), 'value', value, field);
  field.dispatchEvent(new Event(field instanceof HTMLSelectElement ? 'change' : 'input', { bubbles: true }));
}
