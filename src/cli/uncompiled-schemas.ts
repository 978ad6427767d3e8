/** Zod compiles each schema on its first use, which one command does not repay. This must run before any is made. */
import * as z from 'zod';

z.config({ jitless: true });
