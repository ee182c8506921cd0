import { runService } from '#service';
import { startApi } from './start.js';

await runService('api', startApi);
