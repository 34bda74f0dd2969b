// Reads and writes a request at JSON pointers, which is how the service names fields in its errors.

/** The value at a JSON pointer. */
export function read(request, pointer) {
  return pointer
    .split('/')
    .slice(1)
    .reduce((node, key) => node?.[key], request);
}

/** Sets a value, making the objects on the way to it; undefined removes it. */
export function write(request, pointer, value) {
  const keys = pointer.split('/').slice(1);
  const last = keys.pop();
  let node = request;
  for (const [depth, key] of keys.entries()) {
    if (typeof node[key] !== 'object' || node[key] === null) {
      if (value === undefined) {
        return;
      }
      node[key] = /^\d+$/.test(keys[depth + 1] ?? last) ? [] : {};
    }
    node = node[key];
  }
  if (value === undefined) {
    delete node[last];
  } else {
    node[last] = value;
  }
}
