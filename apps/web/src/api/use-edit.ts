import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import { mergeEdit } from './edits';

interface Edit<Body> {
  /** What the form would send untouched. Only its first value counts. */
  opened: NoInfer<Body>;
  read: () => Promise<Body>;
  write: (body: NoInfer<Body>) => Promise<unknown>;
  onSaved?: () => void;
}

/** Saves a form through a PUT without undoing what others changed while it was open. */
export function useEdit<Body>({ opened, read, write, onSaved }: Edit<Body>): UseMutationResult<unknown, unknown, Body> {
  const [before, setBefore] = useState(opened);
  return useMutation({
    mutationFn: async (edited: Body) => write(mergeEdit<Body>(before, edited, await read())),
    onSuccess: (_, edited) => {
      setBefore(edited);
      onSaved?.();
    },
  });
}
