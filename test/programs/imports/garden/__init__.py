__all__ = ["tools", "SIZE"]
SIZE = 3
HIDDEN = 4
print("loading", __name__, __package__)
