import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { plainToInstance } from 'class-transformer';
import { getMetadataStorage, validateSync, type ValidationError } from 'class-validator';
import type { PlanFault } from '#domain';
import { Refused } from './errors.js';

/**
 * For each object, class-validator searches every class's rules for those that it inherits, which costs more than
 * deciding an edit does. Rules are fixed once classes are loaded, and we use no groups, so the answer can be kept.
 */
function rememberRules(): void {
  const storage = getMetadataStorage();
  const search = storage.getTargetValidationMetadatas.bind(storage);
  const known = new Map<unknown, ReturnType<typeof search>>();
  storage.getTargetValidationMetadatas = (target, ...options) => {
    const rules = known.get(target) ?? search(target, ...options);
    known.set(target, rules);
    return rules;
  };
}
rememberRules();

function faultsOf({ property, constraints = {}, children = [] }: ValidationError, path: string[]): PlanFault[] {
  const field = [...path, property].join('.');
  const own = Object.values(constraints).map((text) => ({
    field,
    message: `${text.replace(/^(each value in )?\S+/, field)}.`,
  }));
  return [...own, ...children.flatMap((child) => faultsOf(child, [...path, property]))];
}

/** Checks arguments with class-validator, and hands them on untouched, so a `null` is still told from a gap. */
export class InputPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if (type === 'custom' || !metatype || metatype === Object || typeof value !== 'object' || value === null)
      return value;
    const errors = validateSync(plainToInstance(metatype, value) as object, {
      forbidUnknownValues: false,
      stopAtFirstError: true,
    });
    const faults = errors.flatMap((error) => faultsOf(error, []));
    if (faults.length > 0) throw new Refused({ kind: 'invalid', message: faults[0].message, faults });
    return value;
  }
}
