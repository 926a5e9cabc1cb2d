import { ActionIcon, Box, Button, Group, Input, Paper, Stack, Text, UnstyledButton } from '@mantine/core';
import { IconArrowUp, IconChevronDown, IconChevronRight, IconCopy, IconPlus, IconTrash } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Status } from '@/kit/status';
import { blankOf, type Shape } from '../shapes';
import { nameOf, useWords } from '../use-words';
import { type FieldProps, useFieldError, useHasErrorWithin } from './form-context';

/** Items that have their own section in the datasheet are long, and are shown folded. */
function folds(shape: Shape): boolean {
  return 'section' in ((shape.oneOf?.[0] ?? shape).properties ?? {});
}

interface ItemProps {
  path: string;
  name: string;
  /** Undefined for an item that never folds. */
  open: boolean | undefined;
  onToggle: () => void;
  tools: ReactNode;
  children: ReactNode;
}

function Item({ path, name, open, onToggle, tools, children }: ItemProps): ReactNode {
  const t = useTranslations('modules.form');
  const invalid = useHasErrorWithin(path);
  const error = useFieldError(path);
  const Chevron = open ? IconChevronDown : IconChevronRight;
  return (
    <Paper component="fieldset" m={0} miw={0} aria-label={name} withBorder px="sm" py={6}>
      <Group wrap="nowrap" gap="xs" align="flex-start">
        <Box flex={1} miw={0}>
          {open === undefined ? (
            children
          ) : (
            <UnstyledButton aria-expanded={open} onClick={onToggle} w="100%" mih={28}>
              <Group gap="xs" component="span" wrap="nowrap">
                <Chevron size={16} aria-hidden />
                <Text span size="sm" fw={500}>
                  {name}
                </Text>
                {invalid && <Status tone="bad" label={t('invalid')} />}
              </Group>
            </UnstyledButton>
          )}
        </Box>
        {tools}
      </Group>
      {error && <Input.Error>{error}</Input.Error>}
      {open && <Box py="xs">{children}</Box>}
    </Paper>
  );
}

export function ListField({
  shape,
  path,
  label,
  value,
  onChange,
  renderItem,
}: FieldProps & { renderItem: (item: FieldProps) => ReactNode }): ReactNode {
  const t = useTranslations('modules.form');
  const words = useWords();
  const error = useFieldError(path);
  const [opened, setOpened] = useState<number>();
  const items: unknown[] = Array.isArray(value) ? value : [];
  const itemShape = shape.items ?? {};
  const full = items.length >= (shape.maxItems ?? Infinity);
  const change = (next: unknown[], open?: number): void => {
    onChange(next);
    setOpened(open);
  };
  const tool = (name: string, icon: ReactNode, onClick: () => void, disabled = false): ReactNode => (
    <ActionIcon variant="subtle" color="gray" aria-label={name} title={name} disabled={disabled} onClick={onClick}>
      {icon}
    </ActionIcon>
  );
  return (
    <Stack component="fieldset" m={0} p={0} bd={0} miw={0} aria-label={label} gap={6} w="100%">
      {path.includes('.') && <Input.Label labelElement="div">{label}</Input.Label>}
      {items.map((item, at) => {
        const name = words.choice(nameOf(item) ?? `${label} ${at + 1}`);
        const tools = (
          <Group gap={0} wrap="nowrap">
            {tool(
              t('moveUp'),
              <IconArrowUp size={16} />,
              () => change(items.with(at, items[at - 1]).with(at - 1, item)),
              at === 0,
            )}
            {tool(t('duplicate'), <IconCopy size={16} />, () => change(items.toSpliced(at, 0, item), at + 1), full)}
            {tool(t('remove'), <IconTrash size={16} />, () => change(items.toSpliced(at, 1)))}
          </Group>
        );
        const field = { shape: itemShape, path: `${path}.${at}`, label: name, value: item, required: true };
        return (
          <Item
            key={at}
            path={field.path}
            name={name}
            open={folds(itemShape) ? opened === at : undefined}
            onToggle={() => setOpened(opened === at ? undefined : at)}
            tools={tools}
          >
            {renderItem({ ...field, onChange: (next) => onChange(items.with(at, next)) })}
          </Item>
        );
      })}
      {error && <Input.Error>{error}</Input.Error>}
      <Button
        variant="default"
        size="xs"
        w="fit-content"
        aria-label={t('addTo', { label })}
        leftSection={<IconPlus size={14} />}
        disabled={full}
        onClick={() => change([...items, blankOf(itemShape)], items.length)}
      >
        {t('add')}
      </Button>
    </Stack>
  );
}
