import { type Field, setFieldValue } from '@/kit/set-field-value';
import { isField, isTextField } from './focus';

interface Before {
  value: string;
  selection: [number | null, number | null];
}

/** What fields held before a run of keys reached them. Only the run's end tells whether it was a scan. */
export class TypedOver {
  private readonly before = new Map<Field, Before>();

  get fields(): Field[] {
    return [...this.before.keys()];
  }

  note(element: unknown): void {
    if (!isField(element) || this.before.has(element)) return;
    const selection: Before['selection'] = isTextField(element)
      ? [element.selectionStart, element.selectionEnd]
      : [null, null];
    this.before.set(element, { value: element.value, selection });
  }

  wasEmpty(field: Field): boolean {
    return this.before.get(field)?.value === '';
  }

  /** `composed`: an input method is at work, and only losing the focus makes it let go of the text. */
  restore(composed: boolean): void {
    for (const [field, { value, selection }] of this.before) {
      if (composed && field === document.activeElement) {
        setFieldValue(field, value);
        field.blur();
        field.focus();
      }
      setFieldValue(field, value);
      if (isTextField(field)) field.setSelectionRange(...selection);
    }
  }
}
