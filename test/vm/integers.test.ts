// The VM's ways of avoiding bigints must give what bigints give, in the normal form.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { greatestCommonDivisor } from "../../src/vm/primitives/numbers/divisors.ts";
import * as integers from "../../src/vm/primitives/numbers/integers.ts";
import type { Int } from "../../src/vm/values/index.ts";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const normal = (value: bigint) => (value >= -SAFE && value <= SAFE ? Number(value) : value);
const modulo = (left: bigint, right: bigint) => ((left % right) + right) % right;
const euclid = (left: bigint, right: bigint): bigint => (right === 0n ? left : euclid(right, left % right));

const ofBits = (bits: bigint) => fc.bigInt({ min: 1n - 2n ** bits, max: 2n ** bits - 1n });
const small = fc.oneof(ofBits(4n), ofBits(31n), ofBits(33n), ofBits(53n));
const anySize = fc.oneof(small, ofBits(54n), ofBits(130n));

describe("arithmetic on ints", () => {
  test.each<[string, (left: Int, right: Int) => Int, (left: bigint, right: bigint) => bigint]>([
    ["add", integers.add, (left, right) => left + right],
    ["subtract", integers.subtract, (left, right) => left - right],
    ["multiply", integers.multiply, (left, right) => left * right],
    ["floorDivide", integers.floorDivide, (left, right) => (left - modulo(left, right)) / right],
    ["modulo", integers.modulo, modulo],
    ["and", integers.and, (left, right) => left & right],
    ["or", integers.or, (left, right) => left | right],
    ["xor", integers.xor, (left, right) => left ^ right],
  ])("%s agrees with bigints", (_, operate, reference) => {
    const property = fc.property(anySize, anySize, (left, right) => {
      fc.pre(right !== 0n);
      expect(operate(normal(left), normal(right))).toBe(normal(reference(left, right)));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("shifts agree with bigints", () => {
    const property = fc.property(anySize, fc.nat(140), (value, count) => {
      expect(integers.shiftLeft(normal(value), count)).toBe(normal(value << BigInt(count)));
      expect(integers.shiftRight(normal(value), count)).toBe(normal(value >> BigInt(count)));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("reduces a product by a modulus without forming it", () => {
    const property = fc.property(small, small, small, (left, right, third) => {
      const modulus = third > 0n ? third : 1n - third / 2n;
      const factors = [Number(left), Number(right)] as const;
      expect(integers.multiplyModuloSmall(...factors, Number(modulus))).toBe(normal(modulo(left * right, modulus)));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test("finds the common divisor that Euclid's algorithm does", () => {
    const factor = fc.oneof(fc.bigInt({ min: 0n, max: 2n ** 60n }), fc.bigInt({ min: 0n, max: 2n ** 400n }));
    const property = fc.property(factor, factor, factor, (left, right, common) => {
      const found = greatestCommonDivisor(normal(left * common), normal(-right * common));
      expect(found).toBe(normal(euclid(left, right) * common));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
