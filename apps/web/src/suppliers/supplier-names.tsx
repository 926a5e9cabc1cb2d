import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { SigningForm } from '@/decisions/signing-form';
import { useMay } from '@/identity/session';
import { TextLink } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { ReasonForm } from '@/kit/reason-form';
import { useDialogs } from '@/kit/use-dialogs';

interface NameFormProps {
  supplier: Pick<Schemas['Supplier'], 'id' | 'name'>;
  onClose: () => void;
}

function RenameForm({ supplier, onClose }: NameFormProps): ReactNode {
  const t = useTranslations('suppliers.names');
  const [name, setName] = useState(supplier.name);
  const rename = api.useMutation('patch', '/api/v1/suppliers/{id}', { onSuccess: onClose });
  const submit = (reason: string): void =>
    rename.mutate({ params: { path: { id: supplier.id } }, body: { name, reason } });
  return (
    <ReasonForm title={t('rename')} about={t('renameAbout')} mutation={rename} onSubmit={submit} onClose={onClose}>
      <TextInput
        label={t('name')}
        required
        data-autofocus
        data-longest={200}
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
    </ReasonForm>
  );
}

function MergeForm({ supplier, others, onClose }: NameFormProps & { others: Schemas['Supplier'][] }): ReactNode {
  const t = useTranslations();
  const router = useRouter();
  const [into, setInto] = useState('');
  const onSuccess = (): void => {
    onClose();
    router.push(`/supplier?id=${into}`);
  };
  const merge = api.useMutation('post', '/api/v1/suppliers/{id}/merge', { onSuccess });
  return (
    <SigningForm
      title={t('suppliers.names.merge')}
      submitLabel={t('decisions.signAs', { meaning: t('decisions.meanings.merge-supplier') })}
      reasonRequired
      alone
      mutation={merge}
      onSign={({ reason = '', password }) =>
        merge.mutate({ params: { path: { id: supplier.id } }, body: { into, reason, password } })
      }
      onClose={onClose}
    >
      <Text size="sm">{t('suppliers.names.mergeAbout', { name: supplier.name })}</Text>
      <NativeSelect
        label={t('suppliers.names.into')}
        required
        data={[{ value: '', label: '' }, ...others.map(({ id, name }) => ({ value: id, label: name }))]}
        value={into}
        onChange={(event) => setInto(event.currentTarget.value)}
      />
    </SigningForm>
  );
}

function SeparateForm({ supplier: { id, name }, onClose }: NameFormProps): ReactNode {
  const t = useTranslations();
  const separate = api.useMutation('post', '/api/v1/suppliers/{id}/separation', { onSuccess: onClose });
  return (
    <SigningForm
      title={t('suppliers.names.separate', { name })}
      submitLabel={t('decisions.signAs', { meaning: t('decisions.meanings.separate-supplier') })}
      reasonRequired
      alone
      mutation={separate}
      onSign={({ reason = '', password }) => separate.mutate({ params: { path: { id } }, body: { reason, password } })}
      onClose={onClose}
    >
      <Text size="sm">{t('suppliers.names.separateAbout', { name })}</Text>
    </SigningForm>
  );
}

export function SupplierNames({ supplierId }: { supplierId: string }): ReactNode {
  const t = useTranslations('suppliers.names');
  const edits = useMay()('engineer');
  const { opened, close, button } = useDialogs<string>('xs');
  const suppliers = api.useQuery('get', '/api/v1/suppliers').data ?? [];
  const supplier = suppliers.find(({ id }) => id === supplierId);
  const successor = suppliers.find(({ otherNames }) => otherNames.some(({ id }) => id === supplierId));
  if (successor) {
    return (
      <Notice tone="info">
        {t('mergedInto')} <TextLink href={`/supplier?id=${successor.id}`}>{successor.name}</TextLink>
      </Notice>
    );
  }
  if (!supplier || (!edits && supplier.otherNames.length === 0)) return null;
  const others = suppliers.filter((other) => other !== supplier);
  const separating = supplier.otherNames.find(({ id }) => id === opened);
  return (
    <Section
      title={t('title')}
      actions={
        edits && (
          <>
            {button('rename', t('rename'))}
            {others.length > 0 && button('merge', t('merge'))}
          </>
        )
      }
    >
      {supplier.otherNames.map(({ id, name }) => (
        <Group key={id} gap="xs" justify="space-between">
          <Text size="sm">{t('alsoKnownAs', { name })}</Text>
          {edits && button(id, t('separate', { name }))}
        </Group>
      ))}
      {opened === 'rename' && <RenameForm supplier={supplier} onClose={close} />}
      {opened === 'merge' && <MergeForm supplier={supplier} others={others} onClose={close} />}
      {separating && <SeparateForm supplier={separating} onClose={close} />}
    </Section>
  );
}
