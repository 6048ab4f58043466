"""Copies Wine 8's C library, and fills in the parts of a complex number, which numpy and scipy call and it lacks.

python complex_parts.py WINES_UCRTBASE COPY
"""

import sys
from pathlib import Path

import pefile

# On x64 Windows a double complex is passed by its address in rcx, and a float complex in rcx itself.
RETURN = "c3"
MACHINE_CODE = {
    b"creal": "f2 0f 10 01",  # movsd xmm0, [rcx]
    b"cimag": "f2 0f 10 41 08",  # movsd xmm0, [rcx + 8]
    b"crealf": "66 0f 6e c1",  # movd xmm0, ecx
    b"cimagf": "48 c1 e9 20 66 0f 6e c1",  # shr rcx, 32; movd xmm0, ecx
}

original, copy = map(Path, sys.argv[1:])
content = bytearray(original.read_bytes())
library = pefile.PE(str(original))
addresses = {symbol.name: symbol.address for symbol in library.DIRECTORY_ENTRY_EXPORT.symbols}
for name, instructions in MACHINE_CODE.items():
    code = bytes.fromhex(instructions + RETURN)
    start = library.get_offset_from_rva(addresses[name])
    content[start : start + len(code)] = code
# Wine loads its own library in place of any file that bears this mark.
mark = b"Wine builtin DLL"
copy.write_bytes(content.replace(mark, bytes(len(mark)), 1))
