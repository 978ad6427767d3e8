import * as z from 'zod';

/** The type of a setting that is an address on the web. */
export const webUrl = z
  .string()
  .min(1)
  .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'must be an http or https URL');
