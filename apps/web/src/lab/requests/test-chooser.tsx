import { Button, Checkbox, CloseButton, Group } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { DataTable } from '@/kit/data-table';
import { NumberInput } from '@/kit/decimal-input';
import { Loaded } from '@/kit/loaded';
import { Status } from '@/kit/status';
import { Conditions } from './conditions';
import { type CustomTest, CustomTestForm } from './custom-test-form';

interface ChosenTest {
  id: string;
  samples?: number | undefined;
  readOutEveryHours?: number | undefined;
}

/** With no `tests`, every test of the datasheet is chosen. */
export interface TestChoice {
  tests?: ChosenTest[] | undefined;
  customTests: CustomTest[];
}

interface ChooserProps {
  choice: TestChoice;
  onChange: (choice: TestChoice) => void;
}
type Offered = { definition: Schemas['LabTestDefinition']; lack: Parameters<ReturnType<typeof useSentence>>[0] | null };

function DatasheetTests({ offered, choice, onChange }: ChooserProps & { offered: Offered[] }): ReactNode {
  const t = useTranslations('lab');
  const say = useSentence();
  const rows = offered.map(({ definition, lack }) => {
    const id = definition.source?.id ?? '';
    const chosen: ChosenTest | undefined = choice.tests ? choice.tests.find((test) => test.id === id) : { id };
    return { id, definition, lack, chosen };
  });
  type Row = (typeof rows)[number];
  const set = (id: string, chosen: ChosenTest | undefined): void =>
    onChange({ ...choice, tests: rows.flatMap((row) => (row.id === id ? chosen : row.chosen) ?? []) });
  const count = ({ id, definition, chosen }: Row, name: 'samples' | 'readOutEveryHours', limits: object): ReactNode =>
    chosen && (
      <NumberInput
        aria-label={`${definition.title}: ${t(`fields.${name}`)}`}
        size="xs"
        w={70}
        whole
        {...limits}
        onChange={(value) => set(id, { ...chosen, [name]: value === '' ? undefined : Number(value) })}
      />
    );
  const isAll = rows.every(({ chosen }) => chosen);
  return (
    <>
      <Checkbox
        label={t('requests.allTests')}
        checked={isAll}
        onChange={() => onChange({ ...choice, tests: isAll ? [] : rows.map(({ id, chosen }) => chosen ?? { id }) })}
      />
      <DataTable
        rows={rows}
        rowKey={({ id }) => id}
        empty={t('requests.noDatasheetTests')}
        columns={[
          {
            title: t('test.title'),
            nowrap: true,
            cell: ({ id, definition, chosen }) => (
              <Checkbox
                label={definition.title}
                checked={Boolean(chosen)}
                onChange={() => set(id, chosen ? undefined : { id })}
              />
            ),
          },
          {
            title: t('conditions'),
            cell: ({ definition, lack }) => (
              <Group gap="xs">
                <span>
                  <Conditions test={definition} />
                </span>
                {lack && <Status tone="warn" label={say(lack)} />}
              </Group>
            ),
          },
          { title: t('recovery'), nowrap: true, cell: ({ definition }) => t('hoursRange', definition.recoveryHours) },
          {
            title: t('fields.samples'),
            cell: (row) =>
              count(row, 'samples', {
                ...row.definition.samplesAllowed,
                defaultValue: row.definition.samples,
                required: true,
              }),
          },
          {
            title: t('fields.readOutEveryHours'),
            cell: (row) => row.definition.stress.kind === 'steady' && count(row, 'readOutEveryHours', { min: 1 }),
          },
        ]}
      />
    </>
  );
}

export function TestChooser({ lotId, choice, onChange }: ChooserProps & { lotId: string }): ReactNode {
  const t = useTranslations();
  const offer = api.useQuery('get', '/api/v1/lots/{id}/lab-tests', { params: { path: { id: lotId } } });
  const [isAdding, adding] = useDisclosure();
  const { customTests } = choice;
  const add = (test: CustomTest): void => {
    onChange({ ...choice, customTests: [...customTests, test] });
    adding.close();
  };
  return (
    <>
      <Loaded query={offer}>
        {({ tests }) => <DatasheetTests offered={tests} choice={choice} onChange={onChange} />}
      </Loaded>
      {customTests.map((test, index) => (
        <Group key={index} gap="sm" fz="sm">
          <b>{test.title}</b>
          <span>
            <Conditions test={test} />
          </span>
          <CloseButton
            aria-label={t('common.remove')}
            onClick={() => onChange({ ...choice, customTests: customTests.toSpliced(index, 1) })}
          />
        </Group>
      ))}
      <Group>
        <Button variant="default" size="xs" onClick={adding.open}>
          {t('lab.custom.title')}
        </Button>
      </Group>
      {isAdding && <CustomTestForm onAdd={add} onClose={adding.close} />}
    </>
  );
}
