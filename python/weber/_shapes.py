"""Gauges, and the convex sets that confine a center. Their fields are those of a problem file."""
from dataclasses import dataclass

from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Ellipsoid:
    """The gauge whose unit ball is {x : (x - center)' inverse(shape) (x - center) <= 1}."""
    shape: ArrayLike
    center: ArrayLike | None = None


@dataclass(frozen=True)
class Polytope:
    """The gauge whose unit ball is the convex hull of the vertices, with the origin inside."""
    vertices: ArrayLike


@dataclass(frozen=True)
class Ball:
    """The Euclidean ball. On the globe: (latitude, longitude), and a radius in the unit of the distances."""
    center: ArrayLike
    radius: float


@dataclass(frozen=True)
class Box:
    """{x : min <= x <= max}. A bound may be infinite."""
    min: ArrayLike
    max: ArrayLike


@dataclass(frozen=True)
class Halfspace:
    """{x : normal . x <= offset}"""
    normal: ArrayLike
    offset: float


@dataclass(frozen=True)
class Polygon:
    """A convex polygon in the plane, with one vertex a row."""
    vertices: ArrayLike


Gauge = str | float | Ellipsoid | Polytope
ConvexSet = Ball | Box | Halfspace | Polygon
