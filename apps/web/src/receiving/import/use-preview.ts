import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { http, type Schemas } from '@/api/client';

export type Preview = Schemas['ImportPreview'];
export type Layout = NonNullable<Preview['layout']>;
export type Field = keyof Layout['columns'];
export type Choices = Omit<Schemas['ImportRequest'], 'fileName' | 'content'>;
export type Upload = Pick<Schemas['ImportRequest'], 'fileName' | 'content'> & { chosenAt: number };

export const FIELDS: Field[] = ['supplier', 'module', 'lotNumber', 'quantity', 'receivedOn', 'orderNumber', 'dateCode'];

export function readUpload(file: File): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('error', () => reject(reader.error));
    reader.addEventListener('load', () => {
      const content = (reader.result as string).split('base64,')[1] ?? '';
      resolve({ fileName: file.name, content, chosenAt: Date.now() });
    });
    reader.readAsDataURL(file);
  });
}

export function usePreview({ fileName, content, chosenAt }: Upload, choices: Choices): UseQueryResult<Preview> {
  return useQuery({
    queryKey: ['import-preview', chosenAt, choices],
    queryFn: async ({ signal }) => {
      const { data, error } = await http.POST('/api/v1/imports/preview', {
        body: { ...choices, fileName, content },
        signal,
      });
      if (!data) throw error;
      return data;
    },
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    meta: { live: false },
  });
}
