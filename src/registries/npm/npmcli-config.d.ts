declare module '@npmcli/config' {
  export default class Config {
    constructor(options: Record<string, unknown>);
    load(): Promise<void>;
    get(key: string, where?: 'default'): unknown;
  }
}

declare module '@npmcli/config/lib/definitions/index.js' {
  const options: Record<string, unknown>;
  export default options;
}
