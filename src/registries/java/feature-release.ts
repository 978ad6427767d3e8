/** `21` of `21.0.2`, and `8` of `1.8.0_271` and `8u271`. Updates do not change the API. */
export const featureReleaseOf = (version: string): string | undefined =>
  /^(?:1\.)?([1-9]\d?)(?:[._u+-][\w.+-]*)?$/.exec(version)?.[1];
