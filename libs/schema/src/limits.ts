/** What a document may ask for. The first is the format's own; the rest keep a small file from using up a machine. */
export const LIMITS = {
  /** `repeat.max`, `maxSegments` and `maxFragments`. */
  repetitions: 10_000,
  /** Lists and maps inside each other, in a file. */
  fileDepth: 1_200,
  /** Groups, modes and sequences inside each other, in a model. */
  modelDepth: 500,
  /** The values that a YAML file's aliases stand for. */
  aliasedValues: 5_000_000,
  /** A model's requirements and items, with each mode and sequence written out wherever it is used. */
  modelSize: 1_000_000,
  /** The instances of one recurring period. */
  recurrences: 1_000_000,
  /** The instances of all the recurring periods of a plan. */
  planRecurrences: 2_000_000,
} as const;
