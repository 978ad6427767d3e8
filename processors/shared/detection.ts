import type { InventoryProcessor, Round, Site } from '../../src/plugins/api.js';

/** A generator names itself in the page's head, or soon after. */
const MARKED_BYTES = 32 * 1024;

/** Whether the site's front page has the mark. All processors share that one request. */
export async function frontPageHas(site: Site, mark: RegExp): Promise<boolean> {
  const page = await site.find('').catch(() => undefined);
  return !!page && mark.test(new TextDecoder().decode(page.bytes.subarray(0, MARKED_BYTES)));
}

export interface Signs {
  /** What the generator leaves in the front page, such as its name in a meta tag. */
  mark?: RegExp;
  /** The names of its index files, for a location that names one. */
  file?: RegExp;
  /** The round in which to look for its files on a site that shows neither sign. */
  guessInRound: Exclude<Round, 1>;
}

/** Runs `detect` in the first round only on a site that shows a sign, so that it costs other sites no request. */
export function detectInRounds(
  { mark, file, guessInRound }: Signs,
  detect: InventoryProcessor['detect'],
): Pick<InventoryProcessor, 'rounds' | 'detect'> {
  const showsSign = async (site: Site): Promise<boolean> =>
    (!!site.file && !!file?.test(site.file)) || (!!mark && frontPageHas(site, mark));
  return {
    rounds: [1, guessInRound],
    detect: async (site, round) => (round !== 1 || (await showsSign(site)) ? detect(site, round) : undefined),
  };
}
