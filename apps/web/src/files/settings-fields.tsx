import type { ReactNode } from 'react';
import { SelectField } from '../fields/choice-fields.js';
import type { Draft } from '../fields/draft.js';
import { TextField } from '../fields/text-field.js';
import { ZoneField } from '../plans/header-fields.js';
import type { Settings } from './settings.js';
import { columnsOf, type Reading } from './use-reading.js';

const DATE_ORDERS = [
  ['dmy', 'Day first (dmy)'],
  ['mdy', 'Month first (mdy)'],
] as const;
const ROUNDINGS = [
  ['inward', 'Never longer'],
  ['outward', 'Never shorter'],
] as const;
const FORMS = [
  ['csv', 'CSV or TSV'],
  ['xlsx', 'Excel workbook'],
  ['ics', 'iCalendar'],
  ['report', 'GMAT or STK'],
  ['aerie', 'Aerie'],
] as const;
const NUMERIC_TIMES = [
  ['spreadsheet', 'Spreadsheet days'],
  ['unix', 'Unix time'],
  ['mjd', 'Modified Julian (mjd)'],
  ['jd', 'Julian date'],
] as const;
const ENCODINGS = ['windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk', 'euc-kr', 'macintosh'];

interface Props {
  draft: Draft<Settings>;
  reading: Reading;
  /** More fields about the columns of times. */
  children?: ReactNode;
}

/** What a file may leave open. It unfolds when the file cannot be read without. */
export function SettingsFields({ draft: { bind, values }, reading, children }: Props): ReactNode {
  const columns = columnsOf(reading);
  return (
    <details ref={(element) => void (element && reading?.ok === false && (element.open = true))}>
      <summary>How to read the file</summary>
      <div className="stack">
        <div className="columns">
          <ZoneField hint="Of times that state none." {...bind('timeZone')} />
          <SelectField label="Date order" none="Detect" options={DATE_ORDERS} {...bind('dateOrder')} />
          <SelectField label="Decimal" none="Detect" options={['point', 'comma']} {...bind('decimal')} />
          <SelectField label="Round" none="Nearest second" options={ROUNDINGS} {...bind('round')} />
        </div>
        <div className="columns">
          <TextField label="Start column" suggestions={columns} {...bind('startColumn')} />
          <TextField label="End column" suggestions={columns} {...bind('endColumn')} />
          {children}
        </div>
        <div className="columns">
          <SelectField label="Form" none="Detect" options={FORMS} {...bind('form')} />
          <TextField label="Sheet" {...bind('sheet')} />
          <SelectField label="Numeric time" none="Detect" options={NUMERIC_TIMES} {...bind('numericTime')} />
          <TextField label="Encoding" placeholder="Detect" suggestions={ENCODINGS} {...bind('encoding')} />
        </div>
        <div className="columns">
          <TextField
            label="Only rows where this column"
            required={!!values.whereValue}
            suggestions={columns}
            {...bind('whereColumn')}
          />
          <TextField label="has this value" required={!!values.whereColumn} {...bind('whereValue')} />
        </div>
      </div>
    </details>
  );
}
