"""What the fixtures hold, and contours as ezdxf reads them."""

import math

import ezdxf
import ezdxf.path
from shapely import LineString

# The area of each contour of fixtures/shaped.dxf, smallest first.
SHAPED_AREAS = sorted(
    [math.pi * radius**2 for radius in [15] * 5 + [25] * 3 + [70] * 3] + [160 * 80 + math.pi * 40**2 / 2] * 5
)


def lines(path, layer):
    entities = ezdxf.readfile(path).modelspace().query(f'*[layer=="{layer}"]')
    return [LineString([point.vec2 for point in ezdxf.path.make_path(entity).flattening(0.001)]) for entity in entities]


def pattern(path):
    """Saves a garment pattern that has a pair of fronts in the sizes 40 and 42."""
    document = ezdxf.new("R12")
    for size, length in (("40", 300), ("42", 320)):
        block = document.blocks.new(f"FRONT_{size}")
        block.add_polyline2d([(0, 0), (length, 0), (250, 90), (0, 120)], close=True, dxfattribs={"layer": "1"})
        block.add_line((20, 40), (200, 40), dxfattribs={"layer": "7"})
        for text in ("Piece Name: FRONT", f"Size: {size}", "Quantity: 1,1"):
            block.add_text(text, dxfattribs={"layer": "1"})
        document.modelspace().add_blockref(block.name, (0, 0))
    document.modelspace().add_text("Units: METRIC")
    document.saveas(path)
    return path
