/** Kernels that are made from other values. Each remembers how, so that it can be written out as source. */

type Factory = (...ingredients: never[]) => unknown;

const recipes = new WeakMap<object, readonly [Factory, ...unknown[]]>();

/** Calls `factory`, which must use nothing but its arguments and what stands at the top level of a module. */
export function madeBy<A extends unknown[], K extends object>(factory: (...ingredients: A) => K, ...ingredients: A): K {
  const kernel = factory(...ingredients);
  recipes.set(kernel, [factory as unknown as Factory, ...ingredients]);
  return kernel;
}

export function recipeOf(kernel: object): readonly [Factory, ...unknown[]] | undefined {
  return recipes.get(kernel);
}
