import '@fontsource-variable/inter/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import './ui/layout.css';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { finishSignIn } from './sign-in/arrival.js';
import { applyTheme } from './ui/theme.js';

applyTheme();
// A link that is pasted into an open tab changes only the fragment.
addEventListener('hashchange', () => void finishSignIn());
await finishSignIn();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
