"""Nested lists of floats with tuple unpacking: gravity, a matrix product and a spectral norm."""


def advance(bodies, pairs, dt, steps):
    for _ in range(steps):
        for ([x1, y1, z1], v1, m1), ([x2, y2, z2], v2, m2) in pairs:
            dx, dy, dz = x1 - x2, y1 - y2, z1 - z2
            strength = dt * (dx * dx + dy * dy + dz * dz + 0.01) ** -1.5
            v1[0] -= dx * m2 * strength
            v1[1] -= dy * m2 * strength
            v1[2] -= dz * m2 * strength
            v2[0] += dx * m1 * strength
            v2[1] += dy * m1 * strength
            v2[2] += dz * m1 * strength
        for position, [vx, vy, vz], _ in bodies:
            position[0] += dt * vx
            position[1] += dt * vy
            position[2] += dt * vz


def multiply(a, b):
    columns = list(zip(*b))
    return [[sum(x * y for x, y in zip(row, column)) for column in columns] for row in a]


def entry(i, j):
    return 1.0 / ((i + j) * (i + j + 1) // 2 + i + 1)


def spectral(size):
    vector = [1.0] * size
    for _ in range(10):
        result = []
        for i in range(size):
            total = 0
            for j, value in enumerate(vector):
                total += entry(i, j) * value
            result.append(total)
        vector = [value / result[0] for value in result]
    return sum(vector)


def main():
    bodies = [([0.0, 0.0, 0.0], [0.0, 0.0, 0.0], 40.0)]
    bodies += [([4.0 * n, 0.0, 0.1 * n], [0.0, (10.0 / n) ** 0.5, 0.0], 0.001 * n) for n in range(1, 5)]
    pairs = [(a, b) for index, a in enumerate(bodies) for b in bodies[index + 1 :]]
    advance(bodies, pairs, 0.01, 100000)
    matrix = [[entry(i, j) for j in range(170)] for i in range(170)]
    print("%.4f %.6f %.6f" % (bodies[1][0][0], multiply(matrix, matrix)[3][4], spectral(450)))


main()
