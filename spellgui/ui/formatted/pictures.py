"""A document's pictures, which come from its own archive or the clipboard, and nowhere else."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QBuffer, QByteArray, QSize, Qt
from PySide6.QtGui import (
    QImage,
    QImageIOHandler,
    QImageReader,
    QImageWriter,
    QTextCharFormat,
    QTextImageFormat,
    QTextLength,
)

from spellgui.documents.formatted.model import Picture
from spellgui.errors import InputError

_SCHEME = "picture:"
_KINDS = (b"png", b"jpeg", b"gif", b"bmp", b"webp", b"tiff")  # not SVG, which can name other files
_PIXELS_IN_POINT = 4 / 3
LARGEST_PICTURE = 20 * 2**20
_MOST_PIXELS = 50_000_000
_PAGE = 450, 640  # points between the margins of A4 and of Letter
_LARGEST_SHOWN = 640  # pixels on a side
_LARGEST_DECODED = QSize(1400, 1400)


def resource_name(number: int) -> str:
    return f"{_SCHEME}{number}"


def number_in(name: str) -> int:
    return int(number) if (number := name.removeprefix(_SCHEME)).isdecimal() else 0


def show_picture(like: QTextCharFormat, picture: Picture, number: int) -> QTextImageFormat:
    made = QTextImageFormat()
    made.merge(like)
    made.setName(resource_name(number))
    if picture.width and picture.height:
        scale = min(_PIXELS_IN_POINT, _LARGEST_SHOWN / max(picture.width, picture.height))
        made.setWidth(max(picture.width * scale, 1))
        made.setHeight(max(picture.height * scale, 1))
    made.setMaximumWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    return made


def load_picture(picture: Picture, read_part: Callable[[str], bytes]) -> QImage:
    """A grey box for what cannot be shown: given nothing, Qt would look on the disk."""
    data = QByteArray()
    with suppress(InputError):
        data = QByteArray(picture.data or read_part(picture.part))
    buffer = QBuffer(data)
    reader = QImageReader(buffer)
    if reader.format().data() in _KINDS:
        size = reader.size()
        if size.boundedTo(_LARGEST_DECODED) != size:
            reader.setScaledSize(size.scaled(_LARGEST_DECODED, Qt.AspectRatioMode.KeepAspectRatio))
        if not (image := reader.read()).isNull():
            return image
    box = QImage(48, 48, QImage.Format.Format_RGB32)
    box.fill(Qt.GlobalColor.lightGray)
    return box


def picture_of(data: bytes, description: str = "", width: float = 0) -> Picture:
    """Raises InputError. `width` is in pixels, if it is not the picture's own."""
    if len(data) > LARGEST_PICTURE:
        raise InputError(f"The picture is too large: the limit is {LARGEST_PICTURE // 2**20} MB.")
    buffer = QBuffer()
    buffer.setData(data)
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    kind, size = bytes(reader.format().data()), reader.size()
    if size.width() * size.height() > _MOST_PIXELS:
        raise InputError(f"The picture is too large: the limit is {_MOST_PIXELS:,} pixels.")
    is_turned = reader.transformation() != QImageIOHandler.Transformation.TransformationNone
    if kind not in _KINDS or (image := reader.read()).isNull():
        raise InputError("The picture is damaged, or is no PNG, JPEG, GIF, BMP, WebP or TIFF.")
    if is_turned or kind == b"webp":  # not every word processor would follow either
        kind = b"jpeg" if kind == b"jpeg" else b"png"
        data = encoded(image, kind)
    ratio = image.height() / image.width()
    points = min((width or image.width()) / _PIXELS_IN_POINT, _PAGE[0], _PAGE[1] / ratio)
    return Picture(f"image.{kind.decode()}", points, points * ratio, description, data)


def encoded(image: QImage, kind: bytes = b"png") -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, kind).write(image)
    return bytes(buffer.data().data())
