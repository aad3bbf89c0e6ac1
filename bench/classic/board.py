"""A board-game search: alpha-beta over four in a row, and counting queens with sets."""

WIDTH, HEIGHT = 7, 6
DIRECTIONS = ((1, 0), (0, 1), (1, 1), (1, -1))


class Board:
    def __init__(self):
        self.cells = [[0] * HEIGHT for _ in range(WIDTH)]
        self.heights = [0] * WIDTH
        self.nodes = 0

    def moves(self):
        return [column for column in (3, 2, 4, 1, 5, 0, 6) if self.heights[column] < HEIGHT]

    def run_length(self, x, y, dx, dy, player):
        count = 0
        x, y = x + dx, y + dy
        while 0 <= x < WIDTH and 0 <= y < HEIGHT and self.cells[x][y] == player:
            count += 1
            x, y = x + dx, y + dy
        return count

    def longest(self, x, y, player):
        return max(1 + self.run_length(x, y, dx, dy, player) + self.run_length(x, y, -dx, -dy, player) for dx, dy in DIRECTIONS)

    def search(self, player, depth, alpha, beta):
        self.nodes += 1
        for column in self.moves():
            row = self.heights[column]
            self.cells[column][row] = player
            self.heights[column] += 1
            length = self.longest(column, row, player)
            if length >= 4:
                score = 100 + depth
            elif depth == 0:
                score = length * 3 - abs(column - 3)
            else:
                score = -self.search(-player, depth - 1, -beta, -alpha)
            self.cells[column][row] = 0
            self.heights[column] -= 1
            alpha = max(alpha, score)
            if alpha >= beta:
                break
        return alpha


def queens(size, row=0, columns=frozenset(), rising=frozenset(), falling=frozenset()):
    if row == size:
        return 1
    return sum(
        queens(size, row + 1, columns | {column}, rising | {row + column}, falling | {row - column})
        for column in range(size)
        if column not in columns and row + column not in rising and row - column not in falling
    )


board = Board()
print(board.search(1, 9, -1000, 1000), board.nodes, queens(10))
