import { graphql, type ResultOf } from '../api/graphql.js';

export const NeedFields = graphql(`
  fragment NeedFields on Need {
    kind
    name
    amount
    state
    mode
  }
`);

export function needText({ kind, name, amount, state, mode }: ResultOf<typeof NeedFields>): string {
  switch (kind) {
    case 'EQUIPMENT':
      return `${name} (${mode})`;
    case 'REQUIRE':
      return `${name} is ${state}`;
    case 'AVOID':
      return `${name} is not ${state}`;
    case 'INDUCE':
      return `makes ${name} ${state}`;
    case 'DRAIN':
      return `${name} ${amount} an hour`;
    case 'PRODUCE':
      return `${name} +${amount}`;
    default:
      return amount === '1' ? name : `${name} ${amount}`;
  }
}
