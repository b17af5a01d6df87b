"""Geometry from Gmsh meshes and DXF drawings."""
