const identities = new WeakMap<object, number>();
let count = 0;

/** A number that stands for an object in a key. */
export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++count);
  return identities.get(object) as number;
}
