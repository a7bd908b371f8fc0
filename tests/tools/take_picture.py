"""Take the README's picture of a report from a built book that holds simulated-sardine.

python tests/tools/take_picture.py _build/html
"""

import io
import shutil
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from sardina.bundle import BOOK

PICTURE = BOOK / "_static" / "report.png"
MOST_BYTES = 150_000
MARGIN = 24


def take(html):
    latest = max(html.resolve().glob("stocks/simulated-sardine/*/index.html"))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-background-networking", "--disable-component-update"],
        )
        page = browser.new_page(viewport={"width": 1200, "height": 2000})
        page.goto(latest.as_uri(), wait_until="networkidle")
        title, table, plot = (
            page.locator(f"article.bd-article {tag}").first.bounding_box()
            for tag in ("h1", "table", "img")
        )
        summary = {**title, "height": table["y"] + table["height"] - title["y"]}
        left, right = (Image.open(io.BytesIO(page.screenshot(clip=box))) for box in (summary, plot))
    height = max(left.height, right.height) + 2 * MARGIN
    shot = Image.new("RGB", (left.width + right.width + 3 * MARGIN, height), "white")
    shot.paste(left, (MARGIN, MARGIN))
    shot.paste(right, (left.width + 2 * MARGIN, (height - right.height) // 2))
    packed = io.BytesIO()
    shot.quantize(256, dither=Image.Dither.NONE).save(packed, "png", optimize=True)
    if packed.tell() > MOST_BYTES:
        sys.exit(f"The picture takes {packed.tell()} bytes; the limit is {MOST_BYTES}.")
    PICTURE.write_bytes(packed.getvalue())


if __name__ == "__main__":
    take(Path(sys.argv[1]))
