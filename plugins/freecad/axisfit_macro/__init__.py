"""The axisfit macro for FreeCAD. It keeps to Python 3.8, which FreeCAD 0.20 has on Windows."""


class SizingError(Exception):
    """Why nothing was sized, in words for the designer."""
