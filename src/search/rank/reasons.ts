/** Why an entry matched. Thousands match and few are shown, so reasons are bits until they are. */
const WORDING = {
  exactName: 'exact name',
  wholeName: 'whole name',
  title: 'title',
  trailing: 'last segments of the name',
  segments: 'segments of the name, with some left out',
  reordered: 'segments in another order',
  part: 'part of the name or title',
  regex: 'regex matches the name or title',
  prefix: 'start of the name',
  typo: 'nearly the same spelling',
  alike: 'similar spelling',
  allWords: 'all the words',
  someWords: 'some of the words',
  otherCase: 'in another case',
  otherPunctuation: 'with other punctuation',
  abbreviation: 'the qualifier abbreviates a segment',
  partialQualifier: 'the qualifier is part of a segment',
  ignored: 'part of the term is not in the name',
  role: 'the role asked for',
  parameters: 'the parameters asked for',
  mostUsed: 'the one that the site uses most',
} as const;

export const REASON = Object.fromEntries(
  Object.keys(WORDING).map((name, bit) => [name, 1 << bit]),
) as Readonly<Record<keyof typeof WORDING, number>>;

const IN_ORDER_OF_BITS = Object.values(WORDING);

export function wordReasons(reasons: number): string[] {
  const worded: string[] = [];
  for (let bit = 0; reasons >>> bit > 0; bit++)
    if (reasons & (1 << bit)) worded.push(IN_ORDER_OF_BITS[bit] as string);
  return worded;
}
