import type { PlanDocument } from './document.js';
import { quote, type Fault, type Path } from './fault.js';
import { planFile, type PlanFile } from './format/file.js';
import { Reader } from './shape/shape.js';
import type { Source } from './source/source.js';
import { childOf, textOf, type Tree } from './source/tree.js';

/** Where something is written: a file, and a path in it. */
interface Origin {
  source: Source;
  path: Path;
}

const keyOf = (path: Path): string => JSON.stringify(path);

/** The document that some files make together, and the way back from its faults to the files. */
export class JoinedFiles {
  readonly document: PlanDocument = {
    plan: { start: '', end: '' },
    resources: [],
    events: [],
    equipment: [],
    activities: [],
    sequences: [],
    requests: [],
  };
  readonly notes: string[];
  private header?: Origin;
  private readonly origins = new Map<Path[number], Map<Path[number], Origin>>();
  private readonly found = new Map<Source | undefined, Fault[]>();
  /** In each file, the paths at which the document holds a stand-in. What a stand-in means is of no interest. */
  private readonly misshapen = new Map<Source, Set<string>>();
  private everyFileRead = true;

  constructor(private readonly sources: readonly Source[]) {
    this.notes = sources.flatMap(({ note }) => note ?? []);
    for (const source of sources) this.read(source);
    if (!this.header && this.everyFileRead) {
      const message = 'No file has a "plan", with its start and end. If it is in another file, give that file too.';
      const fault: Fault = { code: 'missing', message, path: ['plan'] };
      if (sources.length > 0) this.found.get(sources[0])?.push({ ...fault, ...sources[0].locate([], 'key') });
      else this.found.set(undefined, [fault]);
    }
  }

  /** The files' own faults, and those of the given faults of meaning that do not merely follow from them. */
  faults(ofMeaning: readonly Fault[]): Fault[] {
    const all = new Map([...this.found].map(([source, faults]) => [source, [...faults]]));
    for (const fault of ofMeaning) {
      const origin = this.originOf(fault.path);
      if (!origin || this.isMisshapen(origin)) continue;
      if (fault.code === 'unknown-name' && !this.everyFileRead) continue;
      all.get(origin.source)?.push({ ...fault, ...origin.source.locate(origin.path, 'value') });
    }
    return [...all.values()].flatMap((faults) =>
      faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)),
    );
  }

  private read(source: Source): void {
    this.found.set(source, [...source.faults]);
    const { tree } = source;
    if (!(tree instanceof Map)) {
      this.everyFileRead = false;
      const message = `${tree === null ? 'This file is empty' : 'This is not a plan document'}. A plan begins with "satrn: 1".`;
      if (tree !== undefined) this.report(source, { code: 'wrong-type', message, path: [] });
      return;
    }
    const reader = new Reader();
    const file = planFile.read(tree, reader);
    for (const fault of reader.faults) this.report(source, fault);
    this.misshapen.set(source, new Set(reader.faults.map(({ path }) => keyOf(path))));
    this.join(source, file);
  }

  private join(source: Source, file: PlanFile): void {
    const { document } = this;
    if (file.plan && this.header) this.reportTwice({ source, path: ['plan'] }, this.header, '"plan" is defined twice');
    else if (file.plan) [document.plan, this.header] = [file.plan, { source, path: ['plan'] }];

    for (const section of ['resources', 'events', 'equipment', 'activities', 'sequences'] as const) {
      const joined: { name: string }[] = document[section];
      for (const doc of file[section]) {
        const earlier = this.claim(section, doc.name, { source, path: [section, doc.name] });
        if (!earlier) joined.push(doc);
        else this.reportTwice({ source, path: [section, doc.name] }, earlier, `${quote(doc.name)} is defined twice`);
      }
    }
    file.requests.forEach((request, index) => {
      const origin = { source, path: ['requests', index] };
      const earlier = this.claim('requests', request.id, origin);
      if (!earlier) document.requests.push(request);
      else if (request.id !== '')
        this.reportTwice(origin, earlier, `The request id ${quote(request.id)} is used twice`, 'id');
    });

    if (file.id !== undefined) document.id ??= file.id;
    if (file.description !== undefined) document.description ??= file.description;
    if (file.position) document.position ??= file.position;
    if (file.extensions) document.extensions = { ...file.extensions, ...document.extensions };
  }

  /** Returns the earlier origin if the name is taken. */
  private claim(section: string, name: string, origin: Origin): Origin | undefined {
    const names = this.origins.get(section) ?? new Map<Path[number], Origin>();
    const earlier = names.get(name);
    if (!earlier) this.origins.set(section, names.set(name, origin));
    return earlier;
  }

  private reportTwice({ source, path }: Origin, earlier: Origin, what: string, key?: string): void {
    const { file, line } = earlier.source.locate(earlier.path, 'key');
    const message = file === undefined ? `${what}.` : `${what}: first in ${file}, line ${line}.`;
    this.report(source, { code: 'duplicate', message, path: key ? [...path, key] : path }, key ? 'value' : 'key');
  }

  private report(source: Source, fault: Fault, part?: 'key' | 'value'): void {
    const position = source.locate(
      fault.path,
      part ?? (['unknown-key', 'duplicate'].includes(fault.code) ? 'key' : 'value'),
    );
    let element: string | undefined;
    let tree: Tree | undefined = source.tree;
    for (const step of fault.path) {
      tree = childOf(tree, step);
      element = textOf(childOf(tree, 'id')) ?? element;
    }
    const [section, index, ...rest] = fault.path;
    const id =
      section === 'requests' ? textOf(childOf(childOf(childOf(source.tree, section), index), 'id')) : undefined;
    const path = id ? [section, id.normalize('NFC'), ...rest] : fault.path;
    this.found.get(source)?.push({ ...fault, path, ...(element !== undefined && { element }), ...position });
  }

  private originOf(path: Path): Origin | undefined {
    const [section, name] = path;
    const origin = section === 'plan' ? this.header : this.origins.get(section)?.get(name);
    return origin && { source: origin.source, path: [...origin.path, ...path.slice(origin.path.length)] };
  }

  private isMisshapen({ source, path }: Origin): boolean {
    const paths = this.misshapen.get(source);
    return !!paths?.size && path.some((_, index) => paths.has(keyOf(path.slice(0, index + 1))));
  }
}
