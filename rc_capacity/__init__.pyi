from app import __version__ as __version__
