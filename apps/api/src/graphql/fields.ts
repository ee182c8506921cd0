/** Each of these declares a GraphQL field and, for when it is part of an input, what class-validator checks of it. */
import { applyDecorators } from '@nestjs/common';
import { Field, type FieldOptions, ID, Int, registerEnumType, type ReturnTypeFunc } from '@nestjs/graphql';
import { Type } from 'class-transformer';
import { IsOptional, Length, Max, MaxLength, Min, ValidateNested } from 'class-validator';

export interface FieldSettings {
  optional?: boolean;
  list?: boolean;
  defaultValue?: unknown;
}

export const OPTIONAL: FieldSettings = { optional: true };
export const LIST: FieldSettings = { list: true };
export const OPTIONAL_LIST: FieldSettings = { optional: true, list: true };

const MAX_NAME_LENGTH = 1000;
const MAX_TEXT_LENGTH = 100_000;

export function Typed(
  type: ReturnTypeFunc,
  description: string,
  settings: FieldSettings = {},
  ...checks: PropertyDecorator[]
): PropertyDecorator {
  const { optional, list, defaultValue } = settings;
  const options = { description, nullable: optional, defaultValue } as FieldOptions;
  return applyDecorators(
    Field(list ? (): unknown[] => [type()] : type, options),
    ...(optional ? [IsOptional()] : []),
    ...checks,
  );
}

export const Id = (description: string, settings?: FieldSettings): PropertyDecorator =>
  Typed(() => ID, description, settings, Length(1, MAX_NAME_LENGTH, { each: true }));

/** A name, or a short value such as a duration or an amount. */
export const Name = (description: string, settings?: FieldSettings): PropertyDecorator =>
  Typed(() => String, description, settings, Length(1, MAX_NAME_LENGTH, { each: true }));

export const Text = (description: string, settings?: FieldSettings): PropertyDecorator =>
  Typed(() => String, description, settings, MaxLength(MAX_TEXT_LENGTH));

export const Count = (description: string, settings?: FieldSettings): PropertyDecorator =>
  Typed(() => Int, description, settings, Min(0));

export const Flag = (description: string, settings?: FieldSettings): PropertyDecorator =>
  Typed(() => Boolean, description, settings);

export const PageSize = (standard: number, max: number): PropertyDecorator =>
  Typed(() => Int, `How many to give, at most ${max}.`, { defaultValue: standard }, Min(1), Max(max));

export const Nested = (
  type: () => new (...args: never[]) => object,
  description: string,
  settings?: FieldSettings,
): PropertyDecorator => Typed(type, description, settings, ValidateNested({ each: settings?.list }), Type(type));

/** Declares an enum whose value `ALL_OF` is `allOf` to the code. */
export function enumOf<Value extends string>(
  name: string,
  description: string,
  values: readonly Value[],
): Record<string, Value> {
  const members = Object.fromEntries(values.map((value) => [value.replace(/[A-Z]/g, '_$&').toUpperCase(), value]));
  registerEnumType(members, { name, description });
  return members;
}

/** An input's `null` means the same as leaving the field out, except where it clears a field. */
export function withoutNulls<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(withoutNulls) as Value;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const entries = Object.entries(value).filter(([, inner]) => inner != null);
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutNulls(inner)])) as Value;
}
