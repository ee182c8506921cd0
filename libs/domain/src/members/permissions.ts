export const ROLES = ['planner', 'vehicleExpert', 'taskExpert', 'auditor'] as const;
export type Role = (typeof ROLES)[number];

const EDITORS = ['planner', 'vehicleExpert', 'taskExpert'] as const;

/** Who may do what in a plan. `Viewer` narrows a task expert's rights to the models and requests of their teams. */
export const PERMISSIONS = {
  read: ROLES,
  readEverything: ['planner', 'auditor'],
  readModeDrafts: ['planner', 'vehicleExpert', 'auditor'],
  /** Batches, pushes and undo, whose every step needs one of the three below. */
  edit: EDITORS,
  editPlan: ['planner'],
  editVehicle: ['planner', 'vehicleExpert'],
  editTasks: ['planner', 'taskExpert'],
  request: ['planner', 'taskExpert'],
  comment: EDITORS,
  manageMembers: ['planner'],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;
