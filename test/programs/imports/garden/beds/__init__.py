from .. import SIZE
from ..tools import SPADE
