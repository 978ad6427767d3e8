import { under } from '../lookup.js';

export const DOCUMENTS_URL = 'https://documents.devdocs.io/';

/** DevDocs keeps the list of its sets on another host than the sets. A mirror keeps it beside them. */
export const listUrlOf = (documentsUrl: string): string =>
  under(documentsUrl, '') === DOCUMENTS_URL
    ? 'https://devdocs.io/docs.json'
    : under(documentsUrl, 'docs.json');
