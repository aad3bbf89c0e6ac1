"""32-bit hashing and modular arithmetic: products that outgrow a double before they are cut down again."""

MASK = 0xFFFFFFFF
MODULUS = 10**9 + 7


def fnv(data):
    state = 2166136261
    for byte in data:
        state = ((state ^ byte) * 16777619) & MASK
    return state


def crc(data):
    table = []
    for entry in range(256):
        for _ in range(8):
            entry = (entry >> 1) ^ 0xEDB88320 if entry & 1 else entry >> 1
        table.append(entry)
    state = MASK
    for byte in data:
        state = table[(state ^ byte) & 0xFF] ^ (state >> 8)
    return state ^ MASK


def rotate(word, count):
    return ((word << count) | (word >> (32 - count))) & MASK


def mix(rounds):
    a, b, c, d = 0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476
    for index in range(rounds):
        chosen = (b & c) | (~b & d)
        a, b, c, d = d, (b + rotate((a + chosen + index) & MASK, index % 23 + 4)) & MASK, b, c
    return a ^ b ^ c ^ d


def noise(count):
    state = 12345
    data = bytearray()
    for _ in range(count):
        state = (state * 1103515245 + 12345) % 2147483648
        data.append(state >> 16 & 255)
    return bytes(data)


def factorial(n):
    result = 1
    for factor in range(2, n + 1):
        result = result * (factor * 997) % MODULUS
    return result


data = noise(1500000)
print(fnv(data), crc(data), mix(800000), factorial(2000000))
