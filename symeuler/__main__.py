"""python -m symeuler"""

from symeuler._cli.main import main

if __name__ == "__main__":
    main()
