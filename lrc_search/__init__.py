"""What makes the atlas's data: code search, classification and the costly upper bounds.

All of it is internal: each name at this level has a leading underscore, and no module inside a
subpackage has one. A module ``*_kernels`` holds the compiled loops of its namesake.
"""
