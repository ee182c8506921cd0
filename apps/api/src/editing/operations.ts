/** Each thing that an editor does. Every entry becomes a mutation of its own, and a field of a batch's `EditInput`. */
import type { Type } from '@nestjs/common';
import { InputType, PartialType } from '@nestjs/graphql';
import { type Edit, type ElementKind, HEADER_ID, type ModelKind, type PartKind, type Permission } from '#domain';
import { Id, Name, Nested, OPTIONAL, withoutNulls } from '../graphql/fields.js';
import * as fields from '../models/element-fields.js';
import { acceptFields, Position } from '../models/values.js';
import { PlanInput } from '../plans/create-plan.js';
import * as inputs from './element-inputs.js';

export interface Operation {
  name: string;
  description: string;
  /** The least that it takes. Whose model it is, is checked when the edit is decided. */
  permission: Permission;
  input: Type<object>;
  toEdit(input: object): Edit;
}

function operation<Input extends object>(
  name: string,
  description: string,
  permission: Permission,
  input: Type<Input>,
  toEdit: (input: Input) => Edit,
): Operation {
  return { name, description, permission, input, toEdit };
}

const noun = (kind: ElementKind): string => kind[0].toUpperCase() + kind.slice(1);
const one = (kind: ElementKind): string =>
  kind === 'equipment' ? 'a piece of equipment' : `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`;

@InputType({ description: 'Names an element.' })
class ElementIdInput {
  @Id("The element's id.") id!: string;
}

@InputType({ description: 'A new place for a part.' })
class MoveInput extends ElementIdInput {
  @Id(
    'For a requirement, the activity, mode or group of the same model to move it to. By default it stays in its own.',
    OPTIONAL,
  )
  parent?: string | null;
  @Id('The sibling to put it before. By default it goes last.', OPTIONAL) beforeId?: string | null;
}

@InputType({ description: 'A new name for a model.' })
class RenameModelInput extends ElementIdInput {
  @Name('The new name.') name!: string;
}

@InputType({ description: 'A copy of a model.' })
class CopyModelInput extends ElementIdInput {
  @Name("The copy's name.") name!: string;
  @Name("The copy's team.", OPTIONAL) team?: string;
  @Id('An id of your choosing for the copy.', OPTIONAL) newId?: string;
}

@InputType({ description: "A scenario's hook." })
class SetHookInput {
  @Id("The scenario's id.") scenario!: string;
  @Name('The name of the item. Null takes the hook away.', OPTIONAL) item?: string | null;
}

@InputType({ description: "An item's place on the canvas." })
class PositionItemInput extends ElementIdInput {
  @Nested(() => Position, 'Where it lies.') position!: Position;
}

const ABOUT_UPDATES = 'A field that is left out stays as it is, and one that is null is cleared.';

@InputType({ description: `Changes to a plan's header. ${ABOUT_UPDATES}` })
class UpdatePlanInput extends PartialType(PlanInput) {}

function update(kind: ElementKind, permission: Permission, base: Type<object>): Operation {
  @InputType(`Update${noun(kind)}Input`, { description: `Changes to ${one(kind)}. ${ABOUT_UPDATES}` })
  class UpdateInput extends PartialType(base, InputType) {
    @Id(`The id of the ${kind}.`) id!: string;
  }
  return operation(
    `update${noun(kind)}`,
    `Changes fields of ${one(kind)}.`,
    permission,
    UpdateInput,
    ({ id, ...changes }) => ({
      verb: 'change',
      kind,
      id,
      fields: acceptFields(changes),
    }),
  );
}

function create(kind: ModelKind, permission: Permission, input: Type<object>): Operation {
  return operation(`create${noun(kind)}`, `Creates ${one(kind)}, with any parts.`, permission, input, (model) => ({
    verb: 'add',
    element: inputs.acceptElement(kind, model),
  }));
}

/** Adding, changing, moving and removing one kind of part. */
function part(
  kind: PartKind,
  holder: string,
  permission: Permission,
  input: Type<object>,
  base: Type<object>,
): Operation[] {
  @InputType(`Add${noun(kind)}Input`, { description: `A new ${kind} and its place.` })
  class AddInput extends input {
    @Id(`The id of the ${holder} to add it to.`) parent!: string;
    @Id('The sibling to put it before. By default it goes last.', OPTIONAL) beforeId?: string | null;
  }
  return [
    operation(`add${noun(kind)}`, `Adds ${one(kind)}.`, permission, AddInput, ({ parent, beforeId, ...rest }) => ({
      verb: 'add',
      parent,
      before: beforeId ?? undefined,
      element: inputs.acceptElement(kind, rest),
    })),
    update(kind, permission, base),
    operation(
      `move${noun(kind)}`,
      `Gives ${one(kind)} another place in the order.`,
      permission,
      MoveInput,
      ({ id, parent, beforeId }) => ({
        verb: 'move',
        kind,
        id,
        parent: parent ?? undefined,
        before: beforeId ?? undefined,
      }),
    ),
    operation(`remove${noun(kind)}`, `Removes ${one(kind)}, with any parts.`, permission, ElementIdInput, ({ id }) => ({
      verb: 'remove',
      kind,
      id,
    })),
  ];
}

export const OPERATIONS: readonly Operation[] = [
  operation('updatePlan', "Changes a plan's header.", 'editPlan', UpdatePlanInput, (changes) => ({
    verb: 'change',
    kind: 'plan',
    id: HEADER_ID,
    fields: acceptFields(changes),
  })),

  create('resource', 'editVehicle', inputs.ResourceInput),
  update('resource', 'editVehicle', fields.ResourceFields),
  create('event', 'editVehicle', inputs.EventInput),
  create('equipment', 'editVehicle', inputs.EquipmentInput),
  update('equipment', 'editVehicle', fields.EquipmentFields),
  create('activity', 'editTasks', inputs.ActivityInput),
  update('activity', 'editTasks', fields.ActivityFields),
  create('sequence', 'editTasks', inputs.SequenceInput),
  update('sequence', 'editTasks', fields.SequenceFields),

  operation(
    'renameModel',
    'Renames a model, and with it every reference, those of scheduled work too.',
    'edit',
    RenameModelInput,
    ({ id, name }) => ({
      verb: 'change',
      kind: 'model',
      id,
      fields: { name },
    }),
  ),
  operation('copyModel', 'Copies a model with its parts. Copied modes are drafts.', 'edit', CopyModelInput, (copy) => ({
    verb: 'copy',
    kind: 'model',
    ...withoutNulls(copy),
  })),
  operation('deleteModel', 'Deletes a model that nothing uses.', 'edit', ElementIdInput, ({ id }) => ({
    verb: 'remove',
    kind: 'model',
    id,
  })),

  ...part('period', 'resource or event', 'editVehicle', inputs.PeriodInput, fields.PeriodFields),
  ...part('replenishment', 'depletable', 'editVehicle', inputs.ReplenishmentInput, fields.ReplenishmentFields),
  ...part('mode', 'equipment', 'editVehicle', inputs.ModeInput, fields.OwnedFields),
  ...part('requirement', 'activity, mode or group', 'edit', inputs.RequirementInput, fields.RequirementFields),
  ...part('scenario', 'sequence', 'editTasks', inputs.ScenarioInput, fields.ScenarioFields),
  ...part('window', 'sequence', 'editTasks', inputs.WindowInput, fields.WindowFields),
  ...part('item', 'scenario', 'editTasks', inputs.ItemInput, fields.ItemFields),
  ...part('relation', 'scenario', 'editTasks', inputs.RelationInput, fields.RelationFields),

  operation(
    'setHook',
    'Names the item that stands for a performance in relations.',
    'editTasks',
    SetHookInput,
    ({ scenario, item }) => ({
      verb: 'change',
      kind: 'scenario',
      id: scenario,
      fields: { hook: item ?? undefined },
    }),
  ),
  operation('positionItem', 'Moves an item on the canvas.', 'editTasks', PositionItemInput, ({ id, position }) => ({
    verb: 'change',
    kind: 'item',
    id,
    fields: acceptFields({ position }),
  })),
];
