import { useTranslations } from 'next-intl';
import { useEffect } from 'react';

/** The question of each form that holds something unsaved. */
const questions = new Set<{ text: string }>();

/** Asks first where leaving the page would lose something. For code that navigates by itself. */
export function mayLeave(): boolean {
  const [question] = questions;
  return !question || window.confirm(question.text);
}

function leavesPage({ target, ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
  const link = target instanceof Element ? target.closest('a') : null;
  if (!link?.href || link.target || link.hasAttribute('download') || ctrlKey || metaKey || shiftKey) return false;
  return link.pathname + link.search !== location.pathname + location.search;
}

/** While `unsaved`, closing the tab, following a link and going back all ask first. */
export function useLeaveWarning(unsaved: boolean): void {
  const text = useTranslations('common')('leaveUnsaved');
  useEffect(() => {
    if (!unsaved) return undefined;
    const question = { text };
    questions.add(question);
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const ask = (event: Event): void => {
      // One question for all of a page's forms.
      if ([...questions][0] !== question || mayLeave()) return;
      event.preventDefault();
      event.stopPropagation();
    };
    const onNavigate = (event: Event & { navigationType?: string }): void => {
      if (event.navigationType === 'traverse' && event.cancelable) ask(event);
    };
    window.addEventListener('beforeunload', (event) => event.preventDefault(), options);
    window.addEventListener('click', (event) => leavesPage(event) && ask(event), options);
    (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', onNavigate, options);
    return () => {
      questions.delete(question);
      listening.abort();
    };
  }, [unsaved, text]);
}
