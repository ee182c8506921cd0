import { type ReactNode, useState } from 'react';
import type { Schema } from '../api/graphql.js';
import { ChecksField, Group, SelectField } from '../fields/choice-fields.js';
import { type Bound, partsOf } from '../fields/draft.js';
import { CountField, DurationField, RangeField } from '../fields/number-fields.js';
import { TextField } from '../fields/text-field.js';
import { rangeText } from '../models/words.js';
import { phrase, spoken } from '../ui/words.js';
import { type Sketch, SketchFigure } from './sketch.js';

type Repeat = Schema<'RepeatInput'>;

const SPACINGS = [
  ['separation', 'One after another'],
  ['overlap', 'Each overlapping the last'],
  ['cyclic', 'On a cycle (hourly, daily, weekly)'],
] as const;
type Spacing = (typeof SPACINGS)[number][0];

const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'].map((day) => [day, spoken(day)] as const);

const SKETCHES: Record<Spacing, Sketch> = {
  separation: {
    bars: [
      ['1', 0, 4, 24],
      ['2', 1, 40, 60],
      ['3', 0, 76, 96],
    ],
    spans: [
      ['gap', 24, 40],
      ['gap', 60, 76],
    ],
  },
  overlap: {
    bars: [
      ['1', 0, 4, 42],
      ['2', 1, 30, 70],
      ['3', 0, 58, 96],
    ],
    spans: [
      ['overlap', 30, 42],
      ['overlap', 58, 70],
    ],
  },
  cyclic: {
    bars: [
      ['1', 0, 4, 20],
      ['2', 1, 40, 56],
      ['3', 0, 76, 92],
    ],
    spans: [
      ['every', 4, 40],
      ['every', 40, 76],
    ],
  },
};

export const timesText = ({ min, max }: Repeat): string => ((min ?? 1) === max ? `${max}×` : `${min ?? 1}–${max}×`);

export function repeatText(repeat: Repeat): string {
  const { separation, overlap, cyclic } = repeat;
  return phrase([
    timesText(repeat),
    separation && `${rangeText(separation)} apart`,
    overlap && phrase(['overlapping', rangeText(overlap)], ' '),
    cyclic &&
      phrase(
        [
          `every ${cyclic.every}`,
          cyclic.days && `on ${cyclic.days.join(', ')}`,
          cyclic.at && `at ${cyclic.at}`,
          cyclic.variance && `±${cyclic.variance}`,
        ],
        ' ',
      ),
  ]);
}

export function RepeatFields({ value, onChange }: Bound<Repeat>): ReactNode {
  const [spacing, setSpacing] = useState<Spacing>(value.cyclic ? 'cyclic' : value.overlap ? 'overlap' : 'separation');
  const [max, setMax] = useState<number | null>(value.max);
  const set = (changes: Partial<Repeat>): void => onChange({ ...value, ...changes });
  const cycle = partsOf({ value: value.cyclic, onChange: (cyclic) => set({ cyclic }) });
  const changeSpacing = (next: Spacing | null): void => {
    setSpacing(next ?? 'separation');
    set({
      separation: null,
      overlap: next === 'overlap' ? {} : null,
      cyclic: next === 'cyclic' ? { every: '1d' } : null,
    });
  };
  const changeMax = (count: number | null): void => {
    setMax(count);
    set({ max: count ?? value.max });
  };
  const at = value.cyclic?.at;

  return (
    <>
      <SketchFigure sketch={SKETCHES[spacing]} caption={repeatText(value)} />
      <div className="columns">
        <CountField
          label="Fewest times"
          placeholder="1"
          hint="0 makes it optional."
          value={value.min}
          onChange={(min) => set({ min })}
        />
        <CountField
          label="Most times"
          required
          problem={value.max < (value.min ?? 1) && 'It is less than the fewest.'}
          value={max}
          onChange={changeMax}
        />
      </div>
      <SelectField label="Spacing" options={SPACINGS} value={spacing} onChange={changeSpacing} />
      {spacing === 'separation' && (
        <RangeField
          label="Gap between them"
          signed
          value={value.separation}
          onChange={(separation) => set({ separation })}
        />
      )}
      {spacing === 'overlap' && (
        <RangeField
          label="Length of the overlap"
          signed
          value={value.overlap}
          onChange={(overlap) => set({ overlap: overlap ?? {} })}
        />
      )}
      {spacing === 'cyclic' && (
        <>
          <Group label="Cycle">
            <DurationField
              label="Every"
              required
              placeholder="6h, 1d or 1w"
              value={value.cyclic?.every}
              onChange={(every) => cycle('every').onChange(every ?? '')}
            />
            <TextField
              label="At"
              placeholder="hh:mm"
              hint="With days or weeks."
              problem={!!at && !/^\d\d?:\d\d(:\d\d)?$/.test(at) && 'Write a time such as 08:30.'}
              {...cycle('at')}
            />
            <DurationField label="Give or take" placeholder="0" {...cycle('variance')} />
          </Group>
          <ChecksField label="On these days (with weeks)" options={DAYS} {...cycle('days')} />
        </>
      )}
    </>
  );
}
