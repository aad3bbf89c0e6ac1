// Lines of source and of other text, whichever system's endings they have.

export const splitLines = (text: string): string[] => text.split(/\r\n?|\n/);

export const withPlainEndings = (text: string): string => text.replace(/\r\n?/g, "\n");
