import { useSearchParams } from 'next/navigation';
import { useEffect, useState } from 'react';

const LAST_PAGE = 100_000;

export interface ListAddress {
  page: number;
  setPage: (page: number) => void;
  /** '' where the address has none. */
  filter: (name: string) => string;
  /** Goes back to the first page. */
  setFilter: (name: string, value: string) => void;
}

/** A list's filters and page live in the address, so Back and a reload keep them. Lists that share a page name their own `pageName`. */
export function useListAddress(pageName: string = 'page'): ListAddress {
  const routed = useSearchParams().toString();
  // The router hears of a change only later, and a text field cannot wait for that.
  const [search, setSearch] = useState(routed);
  // oxlint-disable-next-line
  useEffect(() => setSearch(window.location.search), [routed]);
  const address = new URLSearchParams(search);
  const change = (values: Record<string, string>): void => {
    const url = new URL(window.location.href);
    for (const [name, value] of Object.entries(values)) {
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    window.history.replaceState(null, '', url);
    setSearch(url.search);
  };
  const page = Number(address.get(pageName));
  return {
    page: Number.isInteger(page) && page >= 1 && page <= LAST_PAGE ? page : 1,
    setPage: (next) => change({ [pageName]: next > 1 ? String(next) : '' }),
    filter: (name) => address.get(name) ?? '',
    setFilter: (name, value) => change({ [name]: value, [pageName]: '' }),
  };
}
