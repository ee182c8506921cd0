import {
  createSourceEventStream,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  visit,
} from 'graphql';

const results = new WeakMap<object, Map<string, ExecutionResult | Promise<ExecutionResult>>>();

/** Two subscriptions with one key make the same result of the same payload. The root field's arguments play no part. */
function selectionKey({ document, operationName, variableValues }: ExecutionArgs): string {
  const roots = getOperationAST(document, operationName)?.selectionSet.selections ?? [];
  const rootArguments = new Set(roots.flatMap((root) => ('arguments' in root ? (root.arguments ?? []) : [])));
  const used: unknown[] = [];
  visit(document, {
    VariableDefinition: () => false,
    Argument: (argument) => (rootArguments.has(argument) ? false : undefined),
    Variable: ({ name }) => void used.push(variableValues?.[name.value]),
  });
  return JSON.stringify([document.loc?.source.body, operationName, used]);
}

/**
 * Like GraphQL's `subscribe`, but a payload that many subscribers are handed is executed once for all who ask the same
 * of it. So a payload must hold all that its result depends on, the viewer included.
 */
export async function subscribeSharing(
  args: ExecutionArgs,
): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
  const source = await createSourceEventStream(args);
  if (!(Symbol.asyncIterator in source)) return source;
  const payloads = source[Symbol.asyncIterator]() as AsyncIterator<object>;
  const key = selectionKey(args);
  const iterator: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => iterator,
    async next() {
      const next = await payloads.next();
      if (next.done) return { done: true, value: undefined };
      const known = results.get(next.value) ?? new Map<string, ExecutionResult | Promise<ExecutionResult>>();
      const result = known.get(key) ?? execute({ ...args, rootValue: next.value });
      results.set(next.value, known.set(key, result));
      return { done: false, value: await result };
    },
    async return() {
      await payloads.return?.();
      return { done: true, value: undefined };
    },
  };
  return iterator;
}

/** An async generator cannot be ended while it waits, so this one is given a signal that tells it to stop waiting. */
export function stoppable<Payload>(
  generate: (stopped: AbortSignal) => AsyncGenerator<Payload, void>,
): AsyncIterableIterator<Payload> {
  const stopping = new AbortController();
  const generator = generate(stopping.signal);
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => generator.next(),
    return() {
      stopping.abort();
      return generator.return();
    },
  };
}
