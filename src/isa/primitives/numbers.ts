// Primitives for numbers.

export const numberPrimitives = {} as const;
