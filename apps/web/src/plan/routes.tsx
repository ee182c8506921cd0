import { lazy, type ReactNode, Suspense } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { BranchesPage } from '../branches/branches-page.js';
import { FilesPage } from '../files/files-page.js';
import { HistoryPage } from '../history/history-page.js';
import { SettingsPage } from '../members/settings-page.js';
import { ShelfPage } from '../models/shelf-page.js';
import { OptimizePage } from '../optimize/optimize-page.js';
import { ActivityEditor } from '../outline/activity-editor.js';
import { RequestsPage } from '../requests/requests-page.js';
import { TimelinePage } from '../timeline/timeline-page.js';
import { Loading } from '../ui/states.js';
import { EquipmentEditor } from '../vehicle/equipment-editor.js';
import { EventEditor } from '../vehicle/event-editor.js';
import { ResourceEditor } from '../vehicle/resource-editor.js';

const SequenceEditor = lazy(async () => ({ default: (await import('../network/sequence-editor.js')).SequenceEditor }));

const EDITORS = [
  ['sequences', SequenceEditor],
  ['activities', ActivityEditor],
  ['equipment', EquipmentEditor],
  ['resources', ResourceEditor],
  ['events', EventEditor],
] as const;

export function PlanRoutes(): ReactNode {
  return (
    <Switch>
      <Route path="/timeline" component={TimelinePage} />
      <Route path="/requests" component={RequestsPage} />
      <Route path="/optimize" component={OptimizePage} />
      {EDITORS.map(([shelf, Editor]) => (
        <Route key={shelf} path={`/${shelf}/:id?`}>
          {({ id }) => (
            <ShelfPage shelf={shelf} openId={id && decodeURIComponent(id)}>
              {(model) => (
                <Suspense fallback={<Loading />}>
                  <Editor key={model} id={model} />
                </Suspense>
              )}
            </ShelfPage>
          )}
        </Route>
      ))}
      <Route path="/history" component={HistoryPage} />
      <Route path="/branches" component={BranchesPage} />
      <Route path="/files" component={FilesPage} />
      <Route path="/settings" component={SettingsPage} />
      <Redirect to="/timeline" replace />
    </Switch>
  );
}
