from . import lily

NAME = "rose"
