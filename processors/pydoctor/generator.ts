const HEAD_LENGTH = 8192;

/** Whether Pydoctor wrote a page. Before version 21 it had no generator tag, but always its stylesheet. */
export function isPydoctorPage(html: string): boolean {
  const head = html.slice(0, HEAD_LENGTH);
  return /content=["']?pydoctor\b/.test(head) || /href=["']?apidocs\.css/.test(head);
}
