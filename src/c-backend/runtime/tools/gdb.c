// Linked into a build with -g. It shows gdb the types of values, and carries the script that prints them.
#include "compiled.h"
#include "containers/storage.h"

#ifdef __ELF__
// The byte 4 marks a script that is given in full, after a line with its name.
__asm__(
    ".pushsection \".debug_gdb_scripts\", \"MS\", %progbits, 1\n"
    ".byte 4\n"
    ".ascii \"rsvp-printers.py\\n\"\n"
    ".incbin \"runtime/tools/printers.py\"\n"
    ".byte 0\n"
    ".popsection\n");
#endif
