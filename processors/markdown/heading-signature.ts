const CALL =
  /^(?:(?:async|class|def|fn|function|new) ){0,2}@?([A-Za-z_$][\w$.:]*)\(.*\)(?:\s*(?:->|→|=>|:).*)?$/;

/** The name in a heading that is a signature, as a README's reference has them: `Client.get(url, timeout=5)`. */
export const calledName = (title: string): string | undefined =>
  title.length > 500 ? undefined : CALL.exec(title)?.[1];
