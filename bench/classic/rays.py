"""Operator overloading and temporary objects: a ray tracer."""
import math


class Vector:
    def __init__(self, x, y, z):
        self.x = x
        self.y = y
        self.z = z

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other):
        return Vector(self.x - other.x, self.y - other.y, self.z - other.z)

    def __mul__(self, factor):
        return Vector(self.x * factor, self.y * factor, self.z * factor)

    __rmul__ = __mul__

    def dot(self, other):
        return self.x * other.x + self.y * other.y + self.z * other.z

    def unit(self):
        return self * (1.0 / math.sqrt(self.dot(self)))


class Sphere:
    def __init__(self, centre, radius, colour):
        self.centre = centre
        self.radius = radius
        self.colour = colour

    def distance(self, origin, direction):
        offset = self.centre - origin
        along = offset.dot(direction)
        gap = self.radius**2 - (offset.dot(offset) - along * along)
        return None if gap < 0 else along - math.sqrt(gap)

    def normal(self, point):
        return (point - self.centre).unit()


class Floor:
    colour = Vector(1, 1, 1)

    def distance(self, origin, direction):
        return None if direction.y >= 0 else -origin.y / direction.y

    def normal(self, point):
        return Vector(0, 1, 0)


def nearest(scene, origin, direction):
    hits = [(shape, shape.distance(origin, direction)) for shape in scene]
    best = None
    for shape, distance in hits:
        if distance is not None and distance > 1e-6 and (best is None or distance < best[1]):
            best = shape, distance
    return best


def trace(scene, light, origin, direction, depth=0):
    hit = nearest(scene, origin, direction)
    if hit is None:
        return Vector(0.1, 0.1, 0.2)
    shape, distance = hit
    point = origin + direction * distance
    normal = shape.normal(point)
    towards = (light - point).unit()
    colour = 0.1 * shape.colour
    if nearest(scene, point, towards) is None:
        colour = colour + shape.colour * max(0, normal.dot(towards))
    if depth < 3:
        bounce = direction - 2 * normal.dot(direction) * normal
        colour = colour + trace(scene, light, point, bounce, depth=depth + 1) * 0.3
    return colour


def main(size):
    scene = [Sphere(Vector(i - 2.5, 1 + i % 2, 6 + i % 3), 0.8, Vector(i / 6, 0.5, 1 - i / 6)) for i in range(6)]
    scene.append(Floor())
    total = 0
    for row in range(size):
        for column in range(size):
            direction = Vector(column / size - 0.5, 0.4 - row / size, 1.0).unit()
            colour = trace(scene, Vector(10, 20, -5), Vector(0, 1.5, 0), direction)
            total += int(255 * min(1.0, colour.x)) + int(255 * min(1.0, colour.z))
    print(total)


main(240)
