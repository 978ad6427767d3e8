const FILLERS: ReadonlySet<string> = new Set(
  `a an the this that these those my your its it i me we you of in on at to from for with by into as and or
  is are was be do does can should how what which when where why who use using there about`.split(/\s+/),
);

/** Whether a word is there for a sentence's grammar. A name may still hold it: `to_csv`. */
export const isFiller = (key: string): boolean => FILLERS.has(key);
