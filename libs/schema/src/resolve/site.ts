import type { Annotated } from '../document.js';
import { listed, quote, type Fault, type FaultCode, type Path } from '../fault.js';
import { nearestName } from '../suggest.js';

const NAMES_LISTED = 8;
/** Of one model. With thousands of wrong names among thousands of right ones, suggestions would take minutes. */
const FAULTS_WITH_SUGGESTIONS = 100;

/** What came of checking one model: its own faults, and the faulty models that it depends on. */
export class Findings {
  readonly faults: Fault[] = [];
  readonly blockers: Findings[] = [];

  get sound(): boolean {
    return this.faults.length === 0 && this.blockers.length === 0;
  }

  dependOn(other: Findings): void {
    if (!other.sound) this.blockers.push(other);
  }

  /** The faults of these and of all that they depend on, each once. */
  static collect(roots: Iterable<Findings>): Fault[] {
    const all = new Set(roots);
    for (const findings of all) for (const blocker of findings.blockers) all.add(blocker);
    return [...all].flatMap((findings) => findings.faults);
  }
}

/** A place in a document, at which faults can be reported. */
export class Site {
  private constructor(
    readonly findings: Findings,
    private readonly parent?: Site,
    private readonly step?: Path[number],
    private readonly element?: string,
  ) {}

  static root(): Site {
    return new Site(new Findings());
  }

  /** One step further in. `doc` is what stands there, if it may have an id. */
  at(step: Path[number], doc?: Annotated): Site {
    return new Site(this.findings, this, step, doc?.id ?? this.element);
  }

  /** Returns nothing, which is also what a faulty value resolves to. */
  report(code: FaultCode, message: string, suggestion?: string): undefined {
    const { element } = this;
    this.findings.faults.push({
      code,
      message,
      path: Site.pathOf(this),
      ...(element !== undefined && { element }),
      ...(suggestion !== undefined && { suggestion }),
    });
    return undefined;
  }

  /** `what` goes on from "There is no", as in "mode of "washer"". */
  unknown(what: string, name: string, candidates: Iterable<string>, remark = ''): undefined {
    const names = this.findings.faults.length < FAULTS_WITH_SUGGESTIONS ? [...candidates] : [];
    const suggestion = nearestName(name, names);
    const few = suggestion === undefined && names.length > 0 && names.length <= NAMES_LISTED;
    const choices = few ? ` There is only ${listed(names.map(quote), 'or')}.` : '';
    return this.report('unknown-name', `There is no ${what} named ${quote(name)}.${remark || choices}`, suggestion);
  }

  checkName(name: string): void {
    if (name === '') this.report('bad-value', 'A name must not be empty.');
  }

  private static pathOf(last: Site): Path {
    const path: Path[number][] = [];
    for (let site: Site | undefined = last; site?.step !== undefined; site = site.parent) path.push(site.step);
    return path.reverse();
  }
}

/** Reports each name that is empty or that came before. */
export function checkNames(names: readonly string[], siteOf: (index: number) => Site): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    if (name === '') siteOf(index).checkName(name);
    else if (seen.has(name)) siteOf(index).report('duplicate', `${quote(name)} is there twice.`);
    seen.add(name);
  });
}
