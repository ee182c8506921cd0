import type { ReactNode } from 'react';
import { SelectField } from '../../fields/choice-fields.js';
import { RangeField } from '../../fields/number-fields.js';
import { rangeText } from '../../models/words.js';
import { phrase } from '../../ui/words.js';
import type { FieldsProps, RelationValues } from './kind.js';

export const gapText = ({ separation, standby }: RelationValues): string =>
  phrase([separation && `with a gap of ${rangeText(separation)}`, standby && `while ${standby} stands by in between`]);

/** The parameters that sequential and separated items share. */
export function GapFields({ draft: { bind, values }, spare }: FieldsProps): ReactNode {
  const leads = values.kind === 'SEQUENTIAL';
  return (
    <>
      <RangeField
        label="Gap between them"
        hint={leads ? 'A negative gap lets the next start early.' : undefined}
        signed={leads}
        {...bind('separation')}
      />
      <SelectField
        label="Standby"
        hint="An item that is scheduled only to fill the gap, and holds what stays in use meanwhile."
        none="None"
        options={spare}
        {...bind('standby')}
      />
    </>
  );
}
