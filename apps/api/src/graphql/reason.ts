import { ObjectType } from '@nestjs/graphql';
import { Id, LIST, Name, OPTIONAL, Text, Typed } from './fields.js';
import { InstantScalar } from './scalars.js';

@ObjectType('Reason', { description: 'One of the rules or bookings that together keep a request off the timeline.' })
export class ReasonType {
  @Name('What sort of reason it is.') code!: string;
  @Text('The reason, for a person to read.') message!: string;
  @Name('The resources, equipment, items, sequences and earlier requests that it blames.', LIST) about!: string[];
  @Name('The sequences inside which the rule lies, outermost first.', { list: true, defaultValue: [] })
  within?: string[];
  @Id('The item or relation that states the rule.', OPTIONAL) element?: string;
  @Id('The earlier requests that stand in the way.', { list: true, defaultValue: [] }) requests?: string[];
  @Typed(() => InstantScalar, 'The start of the time that it speaks of.', OPTIONAL) start?: number;
  @Typed(() => InstantScalar, 'The end of that time.', OPTIONAL) end?: number;
}
