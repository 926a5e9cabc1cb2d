import { Combobox, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { parseCartonLabel } from '@panelgate/contracts';
import { IconSearch } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { api, http } from '@/api/client';
import type { paths } from '@/generated/api';
import type { ScanTaker } from '@/keyboard/key-watcher';
import { usePageKeys } from '@/keyboard/use-page-keys';
import { useScanNotTaken, useScans } from '@/keyboard/use-scans';
import { lotHref, unitHref } from '@/kit/links';
import { useProblemToast } from '@/kit/notice';
import { mayLeave } from '@/kit/use-leave-warning';
import { moduleHref } from '@/modules/links';

type Results = paths['/api/v1/search']['get']['responses'][200]['content']['application/json'];

interface Hit {
  href: string;
  kind: 'lot' | 'serial' | 'supplier' | 'module';
  name: string;
  about?: string;
}

const TYPING_MS = 200;

function hitsOf({ lots, units, suppliers, module }: Results): Hit[] {
  return [
    ...lots.map((lot): Hit => ({
      href: lotHref(lot.id),
      kind: 'lot',
      name: lot.lotNumber,
      about: [lot.supplier, lot.orderNumber].filter(Boolean).join(' · '),
    })),
    ...units.map((unit): Hit => ({
      href: unitHref(unit.id),
      kind: 'serial',
      name: unit.serial,
      about: unit.lotNumber,
    })),
    ...suppliers.map(({ id, name }): Hit => ({ href: `/supplier?id=${id}`, kind: 'supplier', name })),
    ...(module ? [{ href: moduleHref(module), kind: 'module', name: module } as const] : []),
  ];
}

/** Where the lists that were cut short go on. */
function restOf({ more }: Results): { href: string; kind: 'lots' | 'serials' | 'suppliers' }[] {
  return [
    ...(more.lots ? [{ href: `/lots?q=${encodeURIComponent(more.lots)}`, kind: 'lots' } as const] : []),
    ...(more.units ? [{ href: `/lots?serial=${encodeURIComponent(more.units)}`, kind: 'serials' } as const] : []),
    ...(more.suppliers ? [{ href: '/suppliers', kind: 'suppliers' } as const] : []),
  ];
}

/** The one hit that the text can mean, if there is just one. */
function soleHit(hits: Hit[], text: string): Hit | undefined {
  const exact = hits.filter((hit) => hit.name.toLowerCase() === text.toLowerCase());
  // A label names its module too, but is scanned for its lot or unit.
  const records = hits.filter(({ kind }) => kind !== 'module');
  const candidates = [exact, records].find((some) => some.length > 0) ?? hits;
  return candidates.length === 1 ? candidates[0] : undefined;
}

export function SearchBox(): ReactNode {
  const t = useTranslations();
  const router = useRouter();
  const showProblem = useProblemToast();
  const input = useRef<HTMLInputElement>(null);
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const [text, setText] = useState('');
  const [q] = useDebouncedValue(text.trim(), TYPING_MS);
  const results = api.useQuery('get', '/api/v1/search', { params: { query: { q } } }, { enabled: q !== '' }).data;
  const hits = results && hitsOf(results);
  usePageKeys({ '/': () => input.current?.focus() });

  const go = (href: string): void => {
    if (!mayLeave()) return;
    setText('');
    combobox.closeDropdown();
    input.current?.blur();
    router.push(href);
  };
  // Enter may come before the typing pause has passed, so it asks for itself.
  const lookUp = (typed: string): void => {
    http.GET('/api/v1/search', { params: { query: { q: typed } } }).then(({ data, error }) => {
      const hit = data && soleHit(hitsOf(data), typed);
      if (hit) go(hit.href);
      else if (error) showProblem(error);
      else combobox.openDropdown();
    }, showProblem);
  };
  const onKeyDown = ({ key, nativeEvent }: KeyboardEvent): void => {
    const isOwnEnter = key === 'Enter' && !nativeEvent.isComposing && combobox.getSelectedOptionIndex() < 0;
    if (isOwnEnter && text.trim() !== '') lookUp(text.trim());
  };
  const notTaken = useScanNotTaken();
  const onScan: ScanTaker['take'] = (scan, typedIn) => {
    // Someone who is filling in a form is not led away from it.
    if (typedIn?.form) return notTaken(scan, 'field');
    // A bare lot number or serial may look like a label's single field, so only a label of several is taken apart.
    const { fields } = parseCartonLabel(scan);
    const sought = (Object.keys(fields).length > 1 && (fields.serial ?? fields.lotNumber)) || scan.trim();
    setText(sought);
    input.current?.focus();
    lookUp(sought);
  };
  useScans(onScan, undefined, 'frame');

  return (
    <Combobox store={combobox} onOptionSubmit={go} width="min(420px, 96vw)" position="bottom-start">
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={input}
          flex="0 1 340px"
          miw={44}
          aria-label={t('today.search')}
          placeholder={t('today.searchHint')}
          leftSection={<IconSearch size={16} aria-hidden />}
          value={text}
          onChange={(event) => {
            setText(event.currentTarget.value);
            combobox.resetSelectedOption();
            combobox.openDropdown();
          }}
          onKeyDown={onKeyDown}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown hidden={!hits || text === ''}>
        <Combobox.Options mah="80dvh" style={{ overflowY: 'auto' }} aria-label={t('today.search')}>
          {hits?.map(({ href, kind, name, about }) => (
            <Combobox.Option key={href} value={href}>
              {t(`common.${kind}`)} <b>{name}</b>{' '}
              <Text span size="xs">
                {about}
              </Text>
            </Combobox.Option>
          ))}
          {results &&
            restOf(results).map(({ href, kind }) => (
              <Combobox.Option key={href} value={href} c="var(--mantine-color-anchor)" fw={500}>
                {t(`today.more.${kind}`)}
              </Combobox.Option>
            ))}
          {hits?.length === 0 && <Combobox.Empty>{t('today.nothingFound')}</Combobox.Empty>}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
