// Primitives for containers.

export const containerPrimitives = {} as const;
