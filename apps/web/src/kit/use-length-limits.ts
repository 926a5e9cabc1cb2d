import { useWindowEvent } from '@mantine/hooks';
import { useTranslations } from 'next-intl';

/** Holds back a form while a field is longer than its `data-longest`. `maxLength` would cut a pasted text unseen. */
export function useLengthLimits(): void {
  const t = useTranslations('common');
  const check = (event: SubmitEvent): void => {
    const fields = (event.target as HTMLFormElement).querySelectorAll<HTMLInputElement>('[data-longest]');
    const field = [...fields].find(({ value, dataset }) => value.trim().length > Number(dataset.longest));
    if (!field) return;
    event.preventDefault();
    event.stopPropagation();
    field.setCustomValidity(t('tooLong', { length: field.value.trim().length, max: Number(field.dataset.longest) }));
    field.reportValidity();
    for (const type of ['input', 'blur'])
      field.addEventListener(type, () => field.setCustomValidity(''), { once: true });
  };
  useWindowEvent('submit', check, { capture: true });
}
