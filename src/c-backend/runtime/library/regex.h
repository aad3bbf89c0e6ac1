// What the matcher offers to the primitives of `re`.
#ifndef RSVP_REGEX_H
#define RSVP_REGEX_H

#include "../rsvp.h"

enum { MAX_REGISTERS = 512 };

typedef enum { NO_MATCH, MATCHED, GAVE_UP } Verdict;

typedef struct {
  const Tuple *program;
  Str *text;
  int64_t end;
  int64_t fuel;            // how many more steps the matcher may take
  int64_t register_count;  // set by a match
  int64_t misses;          // attempts that failed
  uint8_t sieve[256];      // after many: for each character, a bit for each offset at which a match may have it
} Search;

// Those of the latest match. After GAVE_UP the first is where that attempt started.
extern int64_t rs_regex_registers[MAX_REGISTERS + 1];

// Look for a match that ends at `least_end` or later: at `start` or, if it `scans`, from there on.
Verdict rs_regex_search(Search *search, int64_t start, int64_t least_end, bool scans);

#endif
