import type { InventoryProcessor, Resource, Round, Site } from '../../src/plugins/api.js';

/** A generator names itself in the page's head, or soon after. */
const MARKED_BYTES = 32 * 1024;

const frontPageOf = (site: Site): Promise<Resource | undefined> => site.find('').catch(() => undefined);

/** The front page, or else `index.html`, which a host may have though it serves nothing for the folder. */
export const indexPageOf = async (site: Site): Promise<Resource | undefined> =>
  (await frontPageOf(site)) ?? site.find('index.html');

const hasMark = (page: Resource | undefined, mark: RegExp): boolean =>
  !!page && mark.test(new TextDecoder().decode(page.bytes.subarray(0, MARKED_BYTES)));

/** Whether the site's front page has the mark. All processors share that one request. */
export const frontPageHas = async (site: Site, mark: RegExp): Promise<boolean> =>
  hasMark(await frontPageOf(site), mark);

export const indexPageHas = async (site: Site, mark: RegExp): Promise<boolean> =>
  hasMark(await indexPageOf(site), mark);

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
