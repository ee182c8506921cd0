import { graphql, type ResultOf } from '../api/graphql.js';

const Listed = graphql(`
  fragment Listed on Model {
    id
    name
    team
    description
    closed
    faults {
      message
    }
  }
`);

/** The header of a plan, and enough of each model to list it and to offer it in an editor. */
export const Catalog = graphql(
  `
    query Catalog($plan: ID!, $version: Int) {
      plan(id: $plan, version: $version) {
        id
        version
        name
        description
        start
        end
        timeZone
        myRoles
        myTeams
        myPermissions
        undoable
        redoable
        timeline {
          start
          end
          freeze {
            until
          }
        }
        origin {
          plan
          version
          nextPeriod
        }
        resources {
          ...Listed
          kind
          unit
          restricted
          states
        }
        events {
          ...Listed
        }
        equipment {
          ...Listed
          modes {
            name
            current {
              number
            }
          }
        }
        activities {
          ...Listed
        }
        sequences {
          ...Listed
          public
          scenarios {
            hook
          }
        }
      }
    }
  `,
  [Listed],
);

export type Catalog = ResultOf<typeof Catalog>['plan'];
export type Listed = ResultOf<typeof Listed>;

/** The kinds of model, each by its key in the catalog, which is also its page. */
export type Shelf = 'resources' | 'events' | 'equipment' | 'activities' | 'sequences';

export const SHELF_OF = {
  ACTIVITY: 'activities',
  SEQUENCE: 'sequences',
  EVENT: 'events',
  RESOURCE: 'resources',
  EQUIPMENT: 'equipment',
} as const;

export const modelPath = (shelf: Shelf, id: string): string => `/${shelf}/${encodeURIComponent(id)}`;

export function pathOfNamed(catalog: Catalog, kind: keyof typeof SHELF_OF, name: string): string | undefined {
  const model = catalog[SHELF_OF[kind]].find((each) => each.name === name);
  return model && modelPath(SHELF_OF[kind], model.id);
}

export function findModel(catalog: Catalog, id: string | null): (Listed & { path: string }) | undefined {
  for (const shelf of Object.values(SHELF_OF)) {
    const model = catalog[shelf].find((each) => each.id === id);
    if (model) return { ...model, path: modelPath(shelf, model.id) };
  }
  return undefined;
}
