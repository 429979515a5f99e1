"""Vertex groups, shape keys, bones, poses and actions."""
