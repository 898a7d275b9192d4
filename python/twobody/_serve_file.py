"""What Store.run starts for a function: python -m twobody._serve_file FILE MODULE:FUNCTION"""

import sys

from ._serving import serve_from_file

if __name__ == "__main__":
    serve_from_file(sys.argv[1], *sys.argv[2].split(":"))
