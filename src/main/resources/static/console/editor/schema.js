// What the OpenAPI document says of a request's fields. The form has no ranges of its own: it takes them from here.

const ROOTS = {lifetime: 'LifetimeRequest', comparison: 'ComparisonRequest'};

let schemas = {};
let loading;

/** Fetches the document once. The form works without it, and the service checks every request anyway. */
export function loadSchemas() {
  loading ??= fetch(new URL('v3/api-docs', document.baseURI))
    .then(answer => answer.json())
    .then(openapi => {
      schemas = openapi.components.schemas;
    })
    .catch(() => {
      loading = undefined;
    });
  return loading;
}

function resolve(schema) {
  const {$ref, ...own} = schema ?? {};
  return $ref ? {...resolve(schemas[$ref.split('/').at(-1)]), ...own} : schema;
}

/** The schema of the field at a pointer in a kind of request, if the document has one. */
export function schemaAt(kind, pointer) {
  return pointer
    .split('/')
    .slice(1)
    .reduce(
      (schema, key) => resolve(/^\d+$/.test(key) ? schema?.items : schema?.properties?.[key]),
      schemas[ROOTS[kind] ?? 'PropagationRequest'],
    );
}

/** What is wrong with a number that lies outside its schema's range, or else null. */
export function rangeFault(schema, value) {
  const numeric = schema?.anyOf?.find(({type}) => type === 'number') ?? schema ?? {};
  const {minimum, exclusiveMinimum, maximum, exclusiveMaximum} = numeric;
  const broken = [
    [value < minimum, `at least ${minimum}`],
    [value <= exclusiveMinimum, `greater than ${exclusiveMinimum}`],
    [value > maximum, `at most ${maximum}`],
    [value >= exclusiveMaximum, `less than ${exclusiveMaximum}`],
  ].find(([isBroken]) => isBroken);
  return typeof value === 'number' && broken ? `Must be ${broken[1]}.` : null;
}
