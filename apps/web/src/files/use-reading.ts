import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Outcome, SourceFile } from '#schema';
import type { Imported } from '#schema/import';

export type Reading = Outcome<Imported> | undefined;

/** Reads a file in the browser, and again whenever its encoding or the options that `read` uses change. */
export function useReading(
  file: File | undefined,
  encoding: string | null | undefined,
  options: object,
  read: (source: SourceFile) => Promise<Outcome<Imported>>,
): Reading {
  const { data, error } = useQuery({
    queryKey: ['file', file?.name, file?.size, file?.lastModified, encoding, options],
    queryFn: async () =>
      file &&
      read({ name: file.name, content: new Uint8Array(await file.arrayBuffer()), encoding: encoding ?? undefined }),
    enabled: file !== undefined,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (error) return { ok: false, faults: [{ code: 'syntax', message: error.message, path: [] }] };
  return file && data;
}

export const columnsOf = (reading: Reading): string[] => (reading?.ok ? reading.columns : []);

/** The server would refuse it too, but in the words of the command line. */
export function refuseIfFaulty(reading: Reading): void {
  if (reading?.ok === false) throw new Error('The file has faults, which are listed above.');
}
