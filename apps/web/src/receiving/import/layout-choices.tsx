import { NativeSelect, SimpleGrid } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { NumberInput } from '@/kit/decimal-input';
import { Section } from '@/kit/page';
import { DATE_ORDERS, DECIMAL_MARKS } from './questions';
import { type Choices, type Field, FIELDS, type Layout } from './use-preview';

const ENCODINGS = [
  'utf-8',
  'gb18030',
  'big5',
  'shift_jis',
  'euc-kr',
  'windows-1252',
  'windows-1250',
  'windows-1251',
] as const;
const REQUIRED: Field[] = ['supplier', 'module', 'lotNumber', 'quantity'];
const COLUMNS = { base: 2, sm: 4, lg: 7 };

interface Props {
  layout: Layout;
  choices: Choices;
  onChoose: (choice: Choices) => void;
}

function columnLetter(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetter(Math.floor(column / 26) - 1) + letter;
}

function ColumnChoice({ field, layout, choices, onChoose }: Props & { field: Field }): ReactNode {
  const t = useTranslations('receiving');
  const chosen = choices.mapping?.[field];
  const column = chosen === undefined ? layout.columns[field] : chosen;
  const options = layout.headers.map((header, at) => ({ value: String(at), label: `${columnLetter(at)}: ${header}` }));
  return (
    <NativeSelect
      label={t(`fields.${field}`)}
      required={REQUIRED.includes(field)}
      error={column === null && REQUIRED.includes(field) && t('import.chooseColumn')}
      description={column === null ? undefined : layout.examples[column]}
      inputWrapperOrder={['label', 'input', 'description', 'error']}
      data={[{ value: '', label: t('import.noColumn') }, ...options]}
      value={String(column ?? '')}
      onChange={({ currentTarget: { value } }) =>
        onChoose({ mapping: { ...choices.mapping, [field]: value === '' ? null : Number(value) } })
      }
    />
  );
}

/** How the file was read, with every part of it open to correction. */
export function LayoutChoices(props: Props): ReactNode {
  const { layout, choices, onChoose } = props;
  const t = useTranslations('receiving.import');
  const automatic = { value: '', label: t('automatic') };
  return (
    <Section title={t('columns')}>
      <SimpleGrid cols={COLUMNS} spacing="xs">
        {FIELDS.map((field) => (
          <ColumnChoice key={field} field={field} {...props} />
        ))}
      </SimpleGrid>
      <SimpleGrid cols={COLUMNS} spacing="xs">
        {layout.encoding ? (
          <NativeSelect
            label={t('encoding')}
            data={[...new Set([layout.encoding, ...ENCODINGS])]}
            value={choices.encoding ?? layout.encoding}
            onChange={({ currentTarget: { value } }) =>
              onChoose({ encoding: ENCODINGS.find((name) => name === value) })
            }
          />
        ) : (
          <NativeSelect
            label={t('sheet')}
            data={layout.sheets}
            value={choices.sheet ?? layout.sheet ?? ''}
            onChange={({ currentTarget: { value } }) => onChoose({ sheet: value, headerRow: undefined, mapping: {} })}
          />
        )}
        <NumberInput
          label={t('headerRow')}
          min={1}
          whole
          placeholder={String(layout.headerRow ?? '')}
          key={layout.sheet}
          defaultValue={choices.headerRow}
          onChange={(row) => {
            if (row === '') onChoose({ headerRow: undefined, mapping: {} });
            else if (typeof row === 'number' && Number.isInteger(row) && row > 0)
              onChoose({ headerRow: row, mapping: {} });
          }}
        />
        <NativeSelect
          label={t('dateOrder')}
          data={[automatic, ...DATE_ORDERS.map((value) => ({ value, label: t(`dateOrders.${value}`) }))]}
          value={choices.dateOrder ?? ''}
          onChange={({ currentTarget: { value } }) =>
            onChoose({ dateOrder: DATE_ORDERS.find((order) => order === value) })
          }
        />
        <NativeSelect
          label={t('decimalMark')}
          data={[automatic, ...DECIMAL_MARKS.map((value) => ({ value, label: t(`decimalMarks.${value}`) }))]}
          value={choices.decimalMark ?? ''}
          onChange={({ currentTarget: { value } }) =>
            onChoose({ decimalMark: DECIMAL_MARKS.find((mark) => mark === value) })
          }
        />
      </SimpleGrid>
    </Section>
  );
}
