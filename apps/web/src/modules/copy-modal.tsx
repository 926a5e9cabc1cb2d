import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ModuleSpec } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { FormModal } from '@/kit/form-modal';
import { useStartDraft } from './use-start-draft';

/** As the built-in ids are made: `ASI-T-500MA8F6/W` becomes `ASI-T-500MA8F6-W`. */
function idOf(partNumber: string): string {
  return partNumber
    .normalize('NFKC')
    .replace(/[^\w.-]+/g, '-')
    .replace(/^[\W_]+|-+$/g, '')
    .slice(0, 80);
}

export function CopyModal({
  spec,
  revision,
  onClose,
}: {
  spec: ModuleSpec;
  revision: number;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations('modules');
  const draft = useStartDraft('general');
  const form = useForm({
    initialValues: { partNumber: '', maker: spec.maker },
    validate: {
      partNumber: (partNumber) => (['', spec.id].includes(idOf(partNumber)) ? t('needsOwnPartNumber') : null),
    },
  });
  const copy = form.onSubmit((names) =>
    draft.start({
      from: spec.id,
      revision,
      spec: { ...spec, ...names, id: idOf(names.partNumber), datasheet: undefined },
    }),
  );
  return (
    <FormModal
      title={t('copyTitle', { module: spec.partNumber })}
      submitLabel={t('startDraft')}
      mutation={{ isPending: draft.isPending, error: null }}
      onSubmit={copy}
      onClose={onClose}
    >
      <TextInput
        label={t('fields.partNumber')}
        required
        data-longest={100}
        data-autofocus
        {...form.getInputProps('partNumber')}
      />
      <TextInput label={t('fields.maker')} required data-longest={100} {...form.getInputProps('maker')} />
    </FormModal>
  );
}
