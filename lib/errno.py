"""The numbers of the operating system's errors. They are Linux's on every system."""

import _kernel as kernel
from _system_errors import ERRORS as _ERRORS

errorcode = {number: name for number, (name, _) in _ERRORS.items()}

for _number, _name in (*errorcode.items(), (11, "EWOULDBLOCK"), (95, "EOPNOTSUPP")):
    kernel.own_store(kernel.this_module(), _name, _number)
