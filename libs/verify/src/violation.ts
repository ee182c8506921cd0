/** A rule of the plan format that a request's placement breaks. */
export interface Violation {
  request: string;
  /** The id of the task or performance at fault, where one can be named. */
  occurrence?: string;
  /** A short name for the rule that stays the same between releases, such as `capacity` or `sequential`. */
  rule: string;
  message: string;
}

export type Report = (occurrence: string | undefined, rule: string, message: string) => void;
