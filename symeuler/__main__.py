"""python -m symeuler"""

from symeuler._commands.main import main

if __name__ == "__main__":
    main()
