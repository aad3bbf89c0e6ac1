from . import rose

SEEN = hasattr(rose, "NAME")
