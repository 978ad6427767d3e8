// Reduces what a build says about itself to facts that a later build may add to, but not take from.

function schemaFacts(schema, place, document) {
  if (schema.$ref) {
    const keys = schema.$ref.split('/').slice(1);
    const target = keys.reduce((parent, key) => parent[key], document);
    return schemaFacts(target, place, document);
  }
  const within = (inner, innerPlace) => schemaFacts(inner, innerPlace, document);
  const values = schema.additionalProperties;
  return [
    ...[schema.type ?? []].flat().map((type) => `${place} may be of type ${type}`),
    ...(schema.enum ?? []).map((value) => `${place} may be ${JSON.stringify(value)}`),
    ...('default' in schema ? [`${place} is ${JSON.stringify(schema.default)} by default`] : []),
    ...(schema.required ?? []).map((name) => `${place}.${name} is always there`),
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((choice) => within(choice, place)),
    ...(schema.items ? within(schema.items, `${place}[]`) : []),
    ...(typeof values === 'object' ? within(values, `${place}.*`) : []),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, field]) => within(field, `${place}.${name}`)),
  ];
}

/** Lines such as `/v1/inventory ?results_max is 5 by default`. */
export function openapiFacts(document) {
  const facts = Object.entries(document.paths).flatMap(([route, { get }]) => {
    if (!get) return [];
    const parameters = (get.parameters ?? []).flatMap(({ name, required, schema }) => [
      ...(required ? [] : [`${route} ?${name} is optional`]),
      ...schemaFacts(schema, `${route} ?${name}`, document),
    ]);
    const answers = Object.entries(get.responses).flatMap(([status, { content = {} }]) =>
      Object.values(content).flatMap(({ schema = {} }) =>
        schemaFacts(schema, `${route} ${status}`, document),
      ),
    );
    return [`${route} is a route`, ...parameters, ...answers];
  });
  return [...new Set(facts)];
}

/** Each long flag of a command's help, with its default or `null`. */
export function flagDefaults(help) {
  const options = help.split(/^ {2}(?:-\w, )?--/m).slice(1);
  return Object.fromEntries(
    options.map((option) => [/^[\w-]+/.exec(option)[0], /\(default:\s+([^)]*)\)/.exec(option)?.[1] ?? null]),
  );
}
