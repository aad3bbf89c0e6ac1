// Pieces of the sentences that users read.

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** Why a system call failed, without the code and the call that Node puts around that. */
export const reasonOf = ({ message }: Error): string => /^\w+: ([^,]*),/.exec(message)?.[1] ?? message;
