import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Outcome, SourceFile } from '#schema';
import type { Imported, TableOptions } from '#schema/import';
import { faultText } from '../api/refusal.js';
import { SelectField } from '../fields/choice-fields.js';
import type { Draft } from '../fields/draft.js';
import { TextField } from '../fields/text-field.js';
import { ZoneField } from '../plans/header-fields.js';
import { Notice } from '../ui/states.js';
import { counted, spoken } from '../ui/words.js';

/** Reads a file in the browser, and again whenever the settings change. */
export function useReading(
  file: File | undefined,
  settings: object,
  read: (source: SourceFile) => Promise<Outcome<Imported>>,
): Outcome<Imported> | undefined {
  return useQuery({
    queryKey: ['file', file?.name, file?.size, file?.lastModified, settings],
    queryFn: async () => file && read({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) }),
    enabled: file !== undefined,
    gcTime: 0,
  }).data;
}

/** A form says null where the importers want nothing. */
export type Nullable<Options> = { [Key in keyof Options]?: Options[Key] | null };

export function given<Options extends object>(values: Nullable<Options>): Options {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value != null)) as Options;
}

/** The importers name the command line's flags, and the fields here have the same words. */
const withFieldNames = (text: string): string =>
  text.replace(/--([a-z][a-z-]*)/g, (_, flag: string) => `“${spoken(flag.replaceAll('-', ' '))}”`);

export function ReadingNotice({ reading, noun }: { reading: Outcome<Imported> | undefined; noun: string }): ReactNode {
  if (!reading) return null;
  const lines = reading.ok
    ? [`${counted(reading.count, noun)} found.`, ...reading.notes]
    : reading.faults.slice(0, 6).map((fault) => (fault.line ? `Line ${fault.line}: ` : '') + faultText(fault));
  return (
    <Notice tone={reading.ok ? 'good' : 'bad'}>
      {lines.map((line, index) => (
        <p key={index}>{withFieldNames(line)}</p>
      ))}
    </Notice>
  );
}

export function imported(reading: Outcome<Imported> | undefined): Imported {
  if (!reading?.ok)
    throw new Error(reading ? 'The file has faults, which are listed above.' : 'The file is still being read.');
  return reading;
}

/** What a file may leave open. It unfolds when the file cannot be read without. */
export function TableFields({
  draft: { bind },
  reading,
}: {
  draft: Draft<Nullable<TableOptions>>;
  reading: Outcome<Imported> | undefined;
}): ReactNode {
  const columns = reading?.ok ? reading.columns : [];
  return (
    <details ref={(element) => void (element && reading?.ok === false && (element.open = true))}>
      <summary>How to read the file</summary>
      <div className="stack">
        <div className="columns">
          <ZoneField hint="Of times that state none." {...bind('timeZone')} />
          <SelectField label="Date order" none="Detect" options={['dmy', 'mdy']} {...bind('dateOrder')} />
          <SelectField label="Decimal" none="Detect" options={['point', 'comma']} {...bind('decimal')} />
          <SelectField label="Round" none="nearest" options={['inward', 'outward']} {...bind('round')} />
        </div>
        <div className="columns">
          <TextField label="Start column" suggestions={columns} {...bind('startColumn')} />
          <TextField label="End column" suggestions={columns} {...bind('endColumn')} />
          <TextField label="Duration column" suggestions={columns} {...bind('durationColumn')} />
          <SelectField label="Duration unit" none="Detect" options={['s', 'm', 'h', 'd']} {...bind('durationUnit')} />
        </div>
        <div className="columns">
          <SelectField
            label="Form"
            none="Detect"
            options={['csv', 'xlsx', 'ics', 'report', 'aerie']}
            {...bind('form')}
          />
          <TextField label="Sheet" {...bind('sheet')} />
          <SelectField
            label="Numeric time"
            none="Detect"
            options={['spreadsheet', 'unix', 'mjd', 'jd']}
            {...bind('numericTime')}
          />
        </div>
      </div>
    </details>
  );
}
