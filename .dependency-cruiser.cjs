/** What each folder may import of ours, besides itself. Tests are exempt. */
const mayImport = {
  'libs/schema': [],
  'libs/satrn': ['libs/schema'],
  'libs/verify': ['libs/schema'],
  'libs/advice': ['libs/schema', 'libs/satrn', 'libs/verify'],
  'libs/lanes': ['libs/schema', 'libs/satrn'],
  'libs/library': ['libs/schema', 'libs/satrn', 'libs/verify'],
  'libs/domain': ['libs/schema', 'libs/verify'],
  'libs/store': ['libs/domain'],
  'libs/audit': ['libs/schema', 'libs/satrn', 'libs/domain', 'libs/store'],
  'libs/service': [],
  'libs/queue': ['libs/domain', 'libs/store', 'libs/service'],
  'apps/api': ['libs'],
  'apps/scheduler': ['libs'],
  'apps/web': ['libs/schema', 'libs/satrn', 'libs/verify'],
  'apps/cli': ['libs/schema', 'libs/satrn', 'libs/verify', 'libs/advice', 'libs/lanes', 'libs/service', 'libs/audit'],
};

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([folder, allowed]) => ({
      name: `layers-${folder.replace('/', '-')}`,
      severity: 'error',
      from: { path: `^${folder}/` },
      to: { path: '^(dist/)?(apps|libs|test|bench)/', pathNot: `^(dist/)?(${[folder, ...allowed].join('|')})/` },
    })),
    {
      name: 'engine-does-no-io',
      severity: 'error',
      from: { path: '^libs/(satrn|verify)/' },
      to: { dependencyTypes: ['core'] },
    },
    { name: 'cli-loads-no-nestjs', severity: 'error', from: { path: '^apps/cli/' }, to: { path: '@nestjs' } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules|^dist/' },
    exclude: { path: '\\.spec\\.ts$|/testing/' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
