// The compression functions of MD5 (RFC 1321), and of SHA-1 and SHA-256 (FIPS 180-4).

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { Bytes } from "../../values/bytes.ts";
import type { Outcome } from "../../values/index.ts";

const BLOCK_BYTES = 64;
const BLOCK_WORDS = 16;

/** Scratch space, which means nothing between calls: the running state, and a block's schedule. */
const state = new Int32Array(8);
const words = new Int32Array(80);

const rotate = (word: number, count: number): number => (word << count) | (word >>> (32 - count));
const rotateRight = (word: number, count: number): number => rotate(word, 32 - count);
const fractionBits = (value: number): number => Math.floor((value % 1) * 2 ** 32) | 0;

function addToState(...mixed: number[]): void {
  for (let index = 0; index < mixed.length; index++) state[index] += mixed[index];
}

const MD5_SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
let sines: Int32Array | undefined;

function mixMd5(): void {
  sines ??= Int32Array.from({ length: 64 }, (_, step) => fractionBits(Math.abs(Math.sin(step + 1))));
  let [a, b, c, d] = [state[0], state[1], state[2], state[3]];
  for (let step = 0; step < 64; step++) {
    const round = step >> 4;
    const mixed =
      round === 0 ? (b & c) | (~b & d) : round === 1 ? (d & b) | (~d & c) : round === 2 ? b ^ c ^ d : c ^ (b | ~d);
    const index = round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step;
    const total = (a + mixed + sines[step] + words[index & 15]) | 0;
    a = d;
    d = c;
    c = b;
    b = (b + rotate(total, MD5_SHIFTS[4 * round + (step & 3)])) | 0;
  }
  addToState(a, b, c, d);
}

const SHA1_CONSTANTS = Int32Array.of(0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6);

function mixSha1(): void {
  let [a, b, c, d, e] = [state[0], state[1], state[2], state[3], state[4]];
  for (let step = 0; step < 80; step++) {
    if (step >= BLOCK_WORDS) {
      words[step] = rotate(words[step - 3] ^ words[step - 8] ^ words[step - 14] ^ words[step - 16], 1);
    }
    const round = (step / 20) | 0;
    const mixed = round === 0 ? (b & c) | (~b & d) : round === 2 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
    const total = (rotate(a, 5) + mixed + e + SHA1_CONSTANTS[round] + words[step]) | 0;
    e = d;
    d = c;
    c = rotate(b, 30);
    b = a;
    a = total;
  }
  addToState(a, b, c, d, e);
}

let cubeRoots: Int32Array | undefined;

function rootsOfPrimes(): Int32Array {
  const primes: number[] = [];
  for (let number = 2; primes.length < 64; number++) {
    if (primes.every((prime) => number % prime !== 0)) primes.push(number);
  }
  return Int32Array.from(primes, (prime) => fractionBits(Math.cbrt(prime)));
}

const blend = (word: number, first: number, second: number): number =>
  rotateRight(word, first) ^ rotateRight(word, second);

function mixSha256(): void {
  cubeRoots ??= rootsOfPrimes();
  let [a, b, c, d, e, f, g, h] = [state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]];
  for (let step = 0; step < 64; step++) {
    if (step >= BLOCK_WORDS) {
      const early = blend(words[step - 15], 7, 18) ^ (words[step - 15] >>> 3);
      const late = blend(words[step - 2], 17, 19) ^ (words[step - 2] >>> 10);
      words[step] = words[step - 16] + early + words[step - 7] + late;
    }
    const first =
      (h + (blend(e, 6, 11) ^ rotateRight(e, 25)) + ((e & f) ^ (~e & g)) + cubeRoots[step] + words[step]) | 0;
    const second = ((blend(a, 2, 13) ^ rotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  addToState(a, b, c, d, e, f, g, h);
}

const mixersByLength = new Map([
  [16, mixMd5],
  [20, mixSha1],
  [32, mixSha256],
]);

/** How far a byte is shifted within its word. */
const shiftOf = (index: number, lowestFirst: boolean): number => 8 * (lowestFirst ? index & 3 : ~index & 3);

function load(target: Int32Array, text: string, start: number, count: number, lowestFirst: boolean): void {
  for (let index = 0; index < count; index++) {
    const byte = text.charCodeAt(start + index) << shiftOf(index, lowestFirst);
    target[index >> 2] = index & 3 ? target[index >> 2] | byte : byte;
  }
}

export function digestBlocks(machine: Machine, { text: before }: Bytes, { text: data }: Bytes): Outcome {
  const mix = mixersByLength.get(before.length);
  if (mix === undefined) return machine.fail("ValueError", "invalid state");
  const lowestFirst = mix === mixMd5;
  exert(data.length);
  load(state, before, 0, before.length, lowestFirst);
  for (let start = 0; start + BLOCK_BYTES <= data.length; start += BLOCK_BYTES) {
    load(words, data, start, BLOCK_BYTES, lowestFirst);
    mix();
  }
  const bytes: number[] = [];
  for (let index = 0; index < before.length; index++) {
    bytes.push((state[index >> 2] >>> shiftOf(index, lowestFirst)) & 0xff);
  }
  return new Bytes(String.fromCharCode(...bytes));
}
