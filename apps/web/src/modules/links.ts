export function moduleHref(id: string, revision?: number): string {
  return `/module?id=${encodeURIComponent(id)}${revision === undefined ? '' : `&revision=${revision}`}`;
}

export const draftHref = (id: string): string => `/module-draft?id=${id}`;
