// Everything that a primitive is written against.
//
// The primitive NAME is `Value rs_NAME(...)`, with the parameter types of docs/kernel.md. It returns a value,
// RS_DECLINED, or RS_ERROR after raising. Its prototype is generated into primitives.h from its declaration. One that
// is defined `static inline` in its area's header is inlined into compiled programs.
#ifndef RSVP_H
#define RSVP_H

#include "heap.h"
#include "object.h"
#include "process.h"
#include "value.h"

// Each area's header may use those before it.
#include "numbers/numbers.h"
#include "text/text.h"
#include "containers/containers.h"

#include "primitives.h"

#endif
