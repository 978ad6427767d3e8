/** A hash of the source and of package.json, which the build writes in. */
declare const DOCVORE_BUILD_ID: string | undefined;

/** Changes whenever the code does, so that what one build derived is never read by another. */
export const BUILD_ID: string = typeof DOCVORE_BUILD_ID === 'string' ? DOCVORE_BUILD_ID : 'unbuilt';
