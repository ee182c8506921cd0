import { ReactFlowProvider } from '@xyflow/react';
import { type ReactNode, useState } from 'react';
import { OpenModel } from '../models/open-model.js';
import { ScenarioEditor } from './scenario-editor.js';
import { ScenarioTabs, WINDOWS_TAB } from './scenario-tabs.js';
import { WindowsAndLimits } from './windows.js';
import './network.css';

export function SequenceEditor({ id }: { id: string }): ReactNode {
  const [tab, setTab] = useState<string>();
  return (
    <OpenModel id={id} type="Sequence">
      {(sequence) => {
        const scenario =
          tab === WINDOWS_TAB
            ? undefined
            : (sequence.scenarios.find((each) => each.id === tab) ?? sequence.scenarios.at(0));
        return (
          <>
            <ScenarioTabs sequence={sequence} scenario={scenario} onChoose={setTab} />
            {scenario ? (
              <ReactFlowProvider key={scenario.id}>
                <ScenarioEditor sequence={sequence.name} scenario={scenario} />
              </ReactFlowProvider>
            ) : (
              <WindowsAndLimits sequence={sequence} />
            )}
          </>
        );
      }}
    </OpenModel>
  );
}
