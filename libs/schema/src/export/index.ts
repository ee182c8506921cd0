export { entriesOf, lengthOf, type Entry } from './entries.js';
export { formatWall } from './wall.js';
