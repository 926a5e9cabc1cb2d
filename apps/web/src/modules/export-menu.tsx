import { Button, Menu } from '@mantine/core';
import { SPEC_FILE_FORMATS } from '@panelgate/spec-db';
import { IconDownload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

export function ExportMenu({ href, disabled }: { href: (format: string) => string; disabled?: boolean }): ReactNode {
  const t = useTranslations('modules');
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" disabled={disabled} leftSection={<IconDownload size={16} />}>
          {t('export')}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {SPEC_FILE_FORMATS.map((format) => (
          <Menu.Item key={format} component="a" href={href(format)} download>
            {format.toUpperCase()}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
