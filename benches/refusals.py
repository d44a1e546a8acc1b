"""How soon, and in how much memory, what is beyond a limit is refused."""

import io
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from process import measure
from quality import header, row

SQUARE = "0\nLWPOLYLINE\n70\n1\n10\n0\n20\n0\n10\n9\n20\n0\n10\n9\n20\n9\n10\n0\n20\n9\n"


def drawing(entities: str, blocks: str = "") -> bytes:
    return f"0\nSECTION\n2\nBLOCKS\n{blocks}0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n".encode()


def multiplying(levels: int, copies: int) -> bytes:
    contents = [SQUARE, *(f"0\nINSERT\n2\nB{level}\n" * copies for level in range(levels))]
    blocks = "".join(f"0\nBLOCK\n2\nB{level}\n{content}0\nENDBLK\n" for level, content in enumerate(contents))
    return drawing(f"0\nINSERT\n2\nB{levels}\n", blocks)


def multiplying_copies(levels: int, copies: int) -> bytes:
    contents = ['<circle r="9"/>', *(f'<use href="#g{level}"/>' * copies for level in range(levels))]
    groups = "".join(f'<g id="g{level}">{content}</g>' for level, content in enumerate(contents))
    return f"<svg>{groups}</svg>".encode()


def workbook() -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("xl/styles.xml", "w") as file:
        for _ in range(1000):
            file.write(b" " * 1_000_000)
    return packed.getvalue()


def cases() -> Iterator[tuple[str, str, bytes]]:
    yield "a file of 200 MB", "dxf", drawing("999\nnote\n" * 22_300_000)
    yield (
        "3 million lines, in 120 MB",
        "dxf",
        drawing("0\nLINE\n8\nPARTS\n10\n1\n20\n2\n11\n30\n21\n4000\n" * 3_000_000),
    )
    yield "an entity with 30 million values", "dxf", drawing("0\nLINE\n" + "1\n\n" * 30_000_000)
    yield "a polyline of 10 million vertices", "dxf", drawing("0\nLWPOLYLINE\n" + "10\n1\n20\n2\n" * 10_000_000)
    yield "blocks that multiply tenfold 11 times", "dxf", multiplying(11, 10)
    yield "blocks 10,000 deep", "dxf", multiplying(10_000, 1)
    sheets = "0\nINSERT\n8\nSHEET\n2\nB\n70\n200\n71\n100\n44\n20\n45\n20\n0\nINSERT\n8\nPARTS\n2\nB\n"
    yield "20,000 sheets", "dxf", drawing(sheets, f"0\nBLOCK\n2\nB\n{SQUARE}0\nENDBLK\n")
    yield "an SVG of 3 million lines, in 75 MB", "svg", b"<svg>" + b'<path d="M1 2L30 4000"/>\n' * 3_000_000 + b"</svg>"
    yield "an SVG path of 10 million vertices", "svg", b'<svg><path d="M0 0' + b" 1 2" * 10_000_000 + b'"/></svg>'
    yield "SVG copies that multiply tenfold 11 times", "svg", multiplying_copies(11, 10)
    yield "a list of 4 million rows", "csv", b"length,width\n" + b"1,1\n" * 4_000_000
    yield "a row of 19 million cells", "csv", b"length,width\n" + b"," * 19_000_000
    yield "a workbook that unpacks to 1 GB", "xlsx", workbook()
    yield "a quantity of 4 billion", "csv", b"length,width,quantity\n60,40,4000000000\n"
    yield "a size of 1e300", "csv", b"length,width\n1e300,40\n"


def main(_seed: int) -> None:
    header("refused", "seconds", "MB")
    with tempfile.TemporaryDirectory() as name:
        for title, extension, content in cases():
            Path(name, f"job.{extension}").write_bytes(content)
            row(title, *measure(Path(name), "nest", f"job.{extension}", "--sheet", "2440x1220", status=1))
