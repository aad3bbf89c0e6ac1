// Primitives for text.

export const textPrimitives = {} as const;
