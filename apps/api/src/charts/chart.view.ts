import { Float, ObjectType } from '@nestjs/graphql';
import type { Interval } from '#schema';
import { Count, enumOf, Flag, Id, LIST, Name, OPTIONAL, OPTIONAL_LIST, Typed } from '../graphql/fields.js';
import { type Bar, joined, MAX_ROWS } from './bars.js';
import { type Lane, LANE_KINDS, type LaneContent, type LaneKind } from './lanes.js';
import { type Series, thinned } from './series.js';

export const LaneKindEnum = enumOf('ChartLaneKind', 'What a lane of a chart shows. More may be added.', LANE_KINDS);

@ObjectType('ChartBar', {
  description:
    'A task or a fragment, an instance of an event, a stretch of one state, or several too small to tell apart.',
})
class BarType implements Bar {
  @Typed(() => Float, 'In seconds since 1970.') start!: number;
  @Typed(() => Float, 'In seconds since 1970.') end!: number;
  @Count(`Its row in the lane, from 0. Bars that overlap have different rows, up to ${MAX_ROWS}.`) row!: number;
  @Count('How many things it stands for.') count!: number;
  @Name('The activity, instance or state, if all have the same.', OPTIONAL) label?: string;
  @Id('The id of the occurrence, if it stands for one.', OPTIONAL) task?: string;
  @Id('The request, if all have the same.', OPTIONAL) request?: string;
}

@ObjectType('ChartSeries', { description: 'A line for drawing, not for accounts. A step is two points at one time.' })
class SeriesType implements Series {
  @Typed(() => Float, 'In seconds since 1970, in order.', LIST) times!: number[];
  @Typed(() => Float, 'The value at each time.', LIST) values!: number[];
}

@ObjectType('ChartLane', { description: 'One event, resource, piece of equipment or request, over a range of time.' })
export class LaneView {
  @Typed(() => LaneKindEnum, 'What it shows.') kind: LaneKind;
  @Name('The name of the model, or the id of the request.') name: string;
  @Name("A resource's unit.", OPTIONAL) unit?: string;
  @Name("A condition's states.", OPTIONAL_LIST) states?: string[];
  @Count('Its place among all the lanes of the chart, from 0.') position: number;
  private found?: LaneContent;

  constructor(
    private readonly lane: Lane,
    position: number,
    private readonly range: Interval,
    private readonly column: number,
  ) {
    this.position = position;
    ({ kind: this.kind, name: this.name, unit: this.unit, states: this.states } = lane);
  }

  @Typed(() => BarType, 'In order of start.', LIST)
  get bars(): Bar[] {
    return joined(this.content.bars, this.range, this.column);
  }

  @Typed(() => SeriesType, "How much is held, or a depletable's level.", OPTIONAL)
  get value(): Series | undefined {
    return this.content.value && thinned(this.content.value, this.range, this.column);
  }

  @Typed(() => SeriesType, 'The limit on `value`.', OPTIONAL)
  get capacity(): Series | undefined {
    return this.content.capacity && thinned(this.content.capacity, this.range, this.column);
  }

  private get content(): LaneContent {
    return (this.found ??= this.lane.content());
  }
}

@ObjectType('Chart', { description: 'The timeline, summed up for drawing. Its size follows the screen, not the plan.' })
export class ChartType {
  @Typed(() => LaneView, 'The lanes asked for.', LIST) lanes!: LaneView[];
  @Count('How many lanes there are of each of the `kinds`, in the same order.', LIST) laneCounts!: number[];
  @Flag('Whether it counts only the work of your teams, so that more may be in use than it shows.') partial!: boolean;
}
