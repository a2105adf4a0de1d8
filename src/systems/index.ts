import type { OsName } from '../model/os.js';
import type { System } from '../model/system.js';
import { bs2000 } from './bs2000/system.js';
import { os390 } from './os390/system.js';
import { vse } from './vse/system.js';

export const SYSTEMS: Record<OsName, System> = { os390, vse, bs2000 };
