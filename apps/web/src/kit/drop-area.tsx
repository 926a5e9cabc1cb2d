import { Button, FileButton, Group, Paper, Text } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { type FileWithPath, fromEvent } from 'file-selector';
import { useTranslations } from 'next-intl';
import { type DragEvent, type ReactNode, useRef, useState } from 'react';

/** A file with its path inside what was dropped: `SN1/black.jpg`. */
export interface DroppedFile {
  file: File;
  path: string;
}

export interface DropAreaProps {
  label: string;
  /** Also offers to choose a folder. */
  folders?: boolean;
  onFiles: (files: DroppedFile[]) => void;
}

function withPath(file: FileWithPath): DroppedFile {
  return { file, path: (file.relativePath || file.webkitRelativePath || file.name).replace(/^\.?\//, '') };
}

export function DropArea({ label, folders, onFiles }: DropAreaProps): ReactNode {
  const t = useTranslations('common');
  const [over, setOver] = useState(false);
  const resetFiles = useRef<() => void>(null);
  const resetFolder = useRef<() => void>(null);
  const take = (files: File[]): void => {
    if (files.length > 0) onFiles(files.map(withPath));
    // Otherwise choosing the same files again would do nothing.
    resetFiles.current?.();
    resetFolder.current?.();
  };
  const onDragOver = (event: DragEvent): void => {
    event.preventDefault();
    setOver(true);
  };
  const onDrop = async (event: DragEvent): Promise<void> => {
    event.preventDefault();
    setOver(false);
    take((await fromEvent(event.nativeEvent)).filter((item) => item instanceof File));
  };
  const folderInput = { 'aria-label': t('chooseFolder'), webkitdirectory: '' };
  return (
    <Paper
      p="md"
      bd={`2px dashed ${over ? 'var(--tone-info)' : 'var(--mantine-color-default-border)'}`}
      onDragOver={onDragOver}
      onDragLeave={() => setOver(false)}
      onDrop={onDrop}
    >
      <Group gap="sm">
        <IconUpload size={22} aria-hidden />
        <Text size="sm" flex="1 1 200px">
          {label}
        </Text>
        <FileButton multiple onChange={take} resetRef={resetFiles} inputProps={{ 'aria-label': t('chooseFiles') }}>
          {(props) => (
            <Button variant="default" {...props}>
              {t('chooseFiles')}
            </Button>
          )}
        </FileButton>
        {folders && (
          <FileButton multiple onChange={take} resetRef={resetFolder} inputProps={folderInput}>
            {(props) => (
              <Button variant="default" {...props}>
                {t('chooseFolder')}
              </Button>
            )}
          </FileButton>
        )}
      </Group>
    </Paper>
  );
}
