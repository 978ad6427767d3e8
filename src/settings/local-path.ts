import * as z from 'zod';

/** The type of a setting that is a path. In a config file, a relative one starts from that file's folder. */
export const localPath = z.string().min(1);
