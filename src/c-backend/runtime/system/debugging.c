// Where a debugger attaches. The rest of the runtime refers to it in every build, so it is not in debug/.
#include "system.h"

const Debugger *rs_debugger;

Value rs_debugger_break(void) {
  if (rs_debugger) rs_debugger->stop();
  return RS_NONE;
}
