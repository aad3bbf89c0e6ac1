// The Mersenne Twister, MT19937, over a state that the library keeps in a bytearray.

const WORDS = 624;
const MIDDLE = 397;
const TWIST = 0x9908b0df;

/** The words, and then the position of the next one to use. */
export const STATE_BYTES = (WORDS + 1) * 4;

function read(state: Uint8Array, index: number): number {
  const at = index * 4;
  return state[at] | (state[at + 1] << 8) | (state[at + 2] << 16) | (state[at + 3] << 24);
}

function write(state: Uint8Array, index: number, word: number): void {
  const at = index * 4;
  state[at] = word;
  state[at + 1] = word >>> 8;
  state[at + 2] = word >>> 16;
  state[at + 3] = word >>> 24;
}

const scramble = (word: number, factor: number): number => Math.imul(word ^ (word >>> 30), factor);

/** The generator's standard initialisation from a key of one or more words. */
export function seededState(key: Uint8Array): Uint8Array {
  const state = new Uint8Array(STATE_BYTES);
  const keyLength = key.length >> 2;
  write(state, 0, 19650218);
  for (let index = 1; index < WORDS; index++) write(state, index, scramble(read(state, index - 1), 1812433253) + index);
  const keyedSteps = Math.max(WORDS, keyLength);
  let previous = read(state, 0);
  for (let step = 0; step < keyedSteps + WORDS - 1; step++) {
    const index = (step % (WORDS - 1)) + 1;
    const isKeyed = step < keyedSteps;
    const mixed = read(state, index) ^ scramble(previous, isKeyed ? 1664525 : 1566083941);
    previous = (mixed + (isKeyed ? read(key, step % keyLength) + (step % keyLength) : -index)) | 0;
    write(state, index, previous);
  }
  write(state, 0, 0x80000000);
  write(state, WORDS, WORDS);
  return state;
}

function refill(state: Uint8Array): void {
  for (let index = 0; index < WORDS; index++) {
    const joined = (read(state, index) & 0x80000000) | (read(state, (index + 1) % WORDS) & 0x7fffffff);
    write(state, index, read(state, (index + MIDDLE) % WORDS) ^ (joined >>> 1) ^ (-(joined & 1) & TWIST));
  }
}

/** The top `count` bits, from 1 to 32, of the next word. */
export function nextBits(state: Uint8Array, count: number): number {
  let position = read(state, WORDS) >>> 0;
  if (position >= WORDS) {
    refill(state);
    position = 0;
  }
  write(state, WORDS, position + 1);
  let word = read(state, position);
  word ^= word >>> 11;
  word ^= (word << 7) & 0x9d2c5680;
  word ^= (word << 15) & 0xefc60000;
  return (word ^ (word >>> 18)) >>> (32 - count);
}

export const nextFloat = (state: Uint8Array): number => (nextBits(state, 27) * 2 ** 26 + nextBits(state, 26)) / 2 ** 53;
