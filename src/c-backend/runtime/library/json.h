// What the JSON reader and writer share.
#ifndef RSVP_LIBRARY_JSON_H
#define RSVP_LIBRARY_JSON_H

#include "../text/internal.h"

// Deeper data, and so every cycle, is left to the library.
#define MAX_JSON_DEPTH 100

// The characters that have a short escape, and the letter of each.
#define ESCAPED_CHARACTERS "\"\\\b\f\n\r\t/"
#define ESCAPE_LETTERS "\"\\bfnrt/"

RS_INLINE bool is_settled(Value result) { return result != RS_ERROR && result != RS_DECLINED; }

#endif
