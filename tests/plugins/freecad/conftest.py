collect_ignore = ["scenes.py"]  # It imports FreeCAD.
