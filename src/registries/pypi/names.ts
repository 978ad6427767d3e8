/** The one spelling of a distribution's name (PEP 503). */
export const normaliseName = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');
