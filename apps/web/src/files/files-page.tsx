import { CalendarRange, FileCode, Inbox } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { PageHeader, Section } from '../ui/page.js';
import { Exports } from './exports.js';
import { PushDialog } from './push-dialog.js';

const IntervalsDialog = lazy(async () => ({ default: (await import('./intervals-dialog.js')).IntervalsDialog }));
const RequestsDialog = lazy(async () => ({ default: (await import('./requests-dialog.js')).RequestsDialog }));

export function FilesPage(): ReactNode {
  const { id, may } = usePlan();
  const [dialog, open] = useDialog();
  return (
    <>
      <PageHeader title="Files" about="Bring windows and requests in from other tools, and take the timeline out." />
      <div className="scroll stack narrow">
        {may('EDIT') && (
          <Section
            title="Import"
            about="CSV, TSV and Excel tables, iCalendar, GMAT and STK reports, and Aerie external sources."
          >
            <div className="row wrap">
              {may('EDIT_VEHICLE') && (
                <Button icon={CalendarRange} onClick={() => open((close) => <IntervalsDialog onClose={close} />)}>
                  Import intervals
                </Button>
              )}
              {may('REQUEST') && (
                <Button icon={Inbox} onClick={() => open((close) => <RequestsDialog onClose={close} />)}>
                  Import requests
                </Button>
              )}
              <Button icon={FileCode} onClick={() => open((close) => <PushDialog plan={id} onClose={close} />)}>
                Load a plan document
              </Button>
            </div>
          </Section>
        )}
        <Exports />
      </div>
      <Suspense>{dialog}</Suspense>
    </>
  );
}
