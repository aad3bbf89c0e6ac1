// Primitives for system.

export const systemPrimitives = {} as const;
