import type { Type } from '@nestjs/common';
import { ArgsType, ObjectType } from '@nestjs/graphql';
import { invalid } from './errors.js';
import { Flag, LIST, Name, OPTIONAL, PageSize, Text, Typed } from './fields.js';

@ObjectType({ description: 'Where a page ends.' })
class PageInfo {
  @Flag('Whether there is more.') hasNextPage!: boolean;
  @Name('Pass it as `after` for the next page. Null if this one is empty.', OPTIONAL) endCursor?: string;
}

export interface Page<Node> {
  nodes: Node[];
  pageInfo: PageInfo;
}

@ArgsType()
export class PageArgs {
  @PageSize(100, 10_000) first!: number;
  @Text('The `endCursor` of the page before.', OPTIONAL) after?: string | null;
}

export function pageType(name: string, node: Type): Type {
  @ObjectType(name, { description: 'One page of a list.' })
  class PageOf {
    @Typed(() => node, 'The entries.', LIST) nodes!: unknown[];
    @Typed(() => PageInfo, 'Where it ends.') pageInfo!: PageInfo;
  }
  return PageOf;
}

/** Takes no more entries than it needs. */
export function takePage<Node>(entries: Iterable<Node>, size: number, cursorOf: (node: Node) => string): Page<Node> {
  const nodes: Node[] = [];
  let hasNextPage = false;
  for (const entry of entries) {
    hasNextPage = nodes.length === size;
    if (hasNextPage) break;
    nodes.push(entry);
  }
  const last = nodes.at(-1);
  return { nodes, pageInfo: { hasNextPage, endCursor: last === undefined ? undefined : cursorOf(last) } };
}

/** A cursor is whole numbers with dots between. */
export function readCursor(after: string | null | undefined, length: number): number[] | undefined {
  const numbers = after?.split('.').map((part) => (/^-?\d{1,15}$/.test(part) ? Number(part) : NaN));
  if (numbers && (numbers.length !== length || numbers.some(Number.isNaN)))
    throw invalid('"after" is not a cursor of this list.');
  return numbers;
}
